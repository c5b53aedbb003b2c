import { plural } from '@/lib/analysis/format';
import { resolveAddress } from '../crawl/addresses';
import type { PageFacts } from '../crawl/types';
import { lengthFault, type SnippetField } from '../page/lengths';
import { clip } from '../page/text';
import type { CheckId, Finding } from './checks';
import { examplesOf, shortAddress, type ReadPage, type SiteGraph } from './site-graph';

type Evidence = Partial<Record<CheckId, string | false | null>>;

const quote = (text: string): string => `“${clip(text, 200)}”`;

function lengthEvidence(field: SnippetField, text: string | null): string | null {
  const found = text && lengthFault(field, text);
  if (!found) return null;
  const size = plural(found.length, 'character') + (found.width ? `, ${found.width}` : '');
  return `${size}, which is too ${found.fault}: ${quote(text)}`;
}

function contentEvidence({
  title,
  description,
  h1s,
  imagesWithoutAlt,
  schemaTypes,
  jsonLdFaults,
  ogImage,
}: PageFacts): Evidence {
  const { count, examples } = imagesWithoutAlt;
  return {
    title_missing: !title && 'The page has no <title>, or an empty one.',
    title_length: lengthEvidence('title', title),
    description_missing: !description && 'The page has no meta description, or an empty one.',
    description_length: lengthEvidence('description', description),
    h1_missing: !h1s.some(Boolean) && (h1s.length > 0 ? 'Its <h1> is empty.' : 'The page has no <h1>.'),
    h1_multiple: h1s.length > 1 && `${h1s.length} H1s: ${examplesOf(h1s.map((text) => quote(clip(text, 60))))}.`,
    image_alt:
      count > 0 &&
      `${plural(count, 'image has', 'images have')} no alt attribute: ${examples.join(', ')}${count > examples.length ? ' and more' : ''}`,
    json_ld_invalid: jsonLdFaults.join(' '),
    json_ld_missing: schemaTypes.length + jsonLdFaults.length === 0 && 'Its HTML has no JSON-LD, and no microdata.',
    og_image_missing: !ogImage && 'The page has no og:image tag, or an empty one.',
  };
}

function canonicalEvidence(page: ReadPage, graph: SiteGraph): Evidence {
  const { url, facts } = page;
  if (facts.canonicals.length === 0) return { canonical_missing: !facts.noindex && 'The page has no canonical link.' };
  const targets = [...new Set(facts.canonicals.map((href) => (href ? resolveAddress(href, url) : null)))];
  const [target] = targets;
  if (targets.length > 1)
    return {
      canonical_broken: `It names ${targets.length} different canonicals: ${facts.canonicals.map(quote).join(', ')}.`,
    };
  if (!target) return { canonical_broken: `Its canonical is no web address: ${quote(facts.canonicals[0]!)}.` };
  if (target === url) return {};

  const [visit, named] = [graph.find(target)?.visit, `Its canonical is ${shortAddress(target, url)}`];
  if (visit?.outcome === 'error') return { canonical_broken: `${named}, which answers ${visit.status}.` };
  if (visit?.outcome === 'redirect')
    return { canonical_broken: `${named}, which redirects to ${shortAddress(visit.to, url)}` };
  if (visit?.outcome === 'page' && visit.facts.noindex)
    return { canonical_broken: `${named}, which is set to noindex.` };
  return {
    canonical_elsewhere:
      graph.identityOf(target) !== graph.identityOf(url) && `${named}, so search engines show that page instead.`,
  };
}

/** What is wrong with one page. `isWanted` says that the site lists it in a sitemap, or that it has traffic. */
export function checkPage(page: ReadPage, graph: SiteGraph, isWanted: boolean): Finding[] {
  const { url, facts } = page;
  const original = graph.originalOf(page);
  // `/shoes?sort=price` has the faults of `/shoes`, which are reported there.
  const isVariant =
    original !== null &&
    graph.identityOf(original) === graph.identityOf(url) &&
    graph.find(original)?.visit?.outcome === 'page';
  if (isVariant) return [];
  const evidence: Evidence = {
    noindex: facts.noindex && `${facts.noindex}${page.inSitemap ? ', yet the sitemap lists it.' : ''}`,
    ...canonicalEvidence(page, graph),
    ...contentEvidence(facts),
  };
  const mayBeMeant = (check: string): boolean => !isWanted && (check === 'noindex' || check === 'canonical_elsewhere');
  return Object.entries(evidence).flatMap(([check, text]) =>
    text
      ? { check: check as CheckId, url, evidence: text, ...(mayBeMeant(check) && { severity: 'low' as const }) }
      : [],
  );
}

export function findDuplicateTitles(graph: SiteGraph): Finding[] {
  const titled = graph.read.filter((page) => page.facts.title && graph.isIndexable(page));
  // One page under two spellings is no duplicate of itself.
  const distinct = Map.groupBy(
    titled,
    ({ url, facts }) => `${graph.identityOf(url)} ${facts.title} ${facts.wordCount}`,
  );
  const byTitle = Map.groupBy(
    [...distinct.values()].map(([first]) => first!),
    ({ facts }) => facts.title!.toLowerCase(),
  );
  return [...byTitle.values()].flatMap((sharers) =>
    sharers.length < 2
      ? []
      : sharers.map(({ url, facts }) => {
          const others = sharers
            .slice(0, 4)
            .filter((other) => other.url !== url)
            .slice(0, 3);
          const more = sharers.length - 1 - others.length;
          const named =
            others.map((other) => shortAddress(other.url, url)).join(', ') + (more > 0 ? ` and ${more} more` : '');
          return {
            check: 'duplicate_title' as const,
            url,
            evidence: `${quote(facts.title!)} is also the title of ${named}`,
          };
        }),
  );
}

import { plural } from '@/lib/analysis/format';
import { resolveAddress } from '../crawl/addresses';
import type { PageFacts } from '../crawl/types';
import { lengthFault, type SnippetField } from '../page/lengths';
import { clip } from '../page/text';
import { addressChange, redirectCause } from './causes';
import type { Cause, CheckId, Finding } from './checks';
import { examplesOf, shortAddress, type ReadPage, type SiteGraph } from './site-graph';

type Evidence = Partial<Record<CheckId, string | false | null>>;

/** What a script could add. Of a shell, only what its HTML does say is reported. */
const isAbsence = (check: string): boolean => check.endsWith('_missing') || check === 'image_alt';
const IN_A_SHELL = /^(noindex|canonical_(broken|elsewhere)|json_ld_invalid)$/;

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
  language,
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
      `${plural(count, 'image has', 'images have')} no alt attribute: ${examples.join(', ')}${count > examples.length ? ' and more' : ''}.`,
    json_ld_invalid: jsonLdFaults.join(' '),
    json_ld_missing: schemaTypes.length + jsonLdFaults.length === 0 && 'Its HTML has no JSON-LD, and no microdata.',
    lang_missing: language === null && 'Its <html> has no lang attribute.',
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

function canonicalCause({ url, facts }: ReadPage, graph: SiteGraph): Cause | undefined {
  const target = facts.canonicals[0] && resolveAddress(facts.canonicals[0], url);
  if (!target || target === url) return undefined;
  const visit = graph.find(target)?.visit;
  if (visit?.outcome === 'redirect')
    return redirectCause(
      'Their canonicals',
      target,
      visit.to,
      'Make the template write the final address as the canonical.',
    );
  const change = addressChange(url, target);
  return { key: change, summary: `Their canonicals differ from their addresses in the same way: ${change}.` };
}

function causeOf(check: string, page: ReadPage, graph: SiteGraph): Cause | undefined {
  const { description, imagesWithoutAlt } = page.facts;
  if (/^canonical_(broken|elsewhere)$/.test(check)) return canonicalCause(page, graph);
  if (check === 'description_length')
    return { key: clip(description!, 200), summary: 'They all have one description.' };
  if (check !== 'image_alt') return undefined;
  return { key: imagesWithoutAlt.examples.join(' '), summary: 'The same images are at fault on each.' };
}

/** What is wrong with one page. `isWanted` says that the site lists it in a sitemap, or that it has traffic. */
export function checkPage(page: ReadPage, graph: SiteGraph, isWanted: boolean): Finding[] {
  const { url, facts, visit } = page;
  const isShell = visit?.outcome !== 'page';
  const original = graph.destinationOf(page)!;
  // `/shoes?sort=price` has the faults of `/shoes`, which are reported there.
  if (original.url !== url && graph.identityOf(original.url) === graph.identityOf(url)) return [];
  const evidence: Evidence = {
    noindex: facts.noindex && `${facts.noindex}${page.inSitemap ? ', yet the sitemap lists it.' : ''}`,
    ...canonicalEvidence(page, graph),
    ...contentEvidence(facts),
  };
  const mayBeMeant = (check: string): boolean => !isWanted && (check === 'noindex' || check === 'canonical_elsewhere');
  return Object.entries(evidence).flatMap(([check, text]): Finding | [] => {
    if (!text || (isShell && !IN_A_SHELL.test(check))) return [];
    const caveat = isShell ? ' This is in its raw HTML; scripts were not run.' : ' Scripts were not run.';
    return {
      check: check as CheckId,
      url,
      evidence: isShell || isAbsence(check) ? text.replace(/\.?$/, '.') + caveat : text,
      cause: causeOf(check, page, graph),
      ...(mayBeMeant(check) && { severity: 'low' as const }),
    };
  });
}

import { clip } from '../page/text';
import { groupSimilar, likeness } from '../pure/similar-texts';
import type { CheckId, Finding } from './checks';
import { shortAddress, type ReadPage, type SiteGraph } from './site-graph';
import type { Survey } from './standings';

/** Of runs of three words. One word in fifteen changed leaves about this much. */
const NEARLY_THE_SAME = 0.8;
/** Shorter texts are alike by chance. */
const ENOUGH_TEXT = 50;

function othersThan({ url }: ReadPage, sharers: ReadPage[]): string {
  const others = sharers
    .slice(0, 4)
    .filter((other) => other.url !== url)
    .slice(0, 3);
  const more = sharers.length - 1 - others.length;
  return others.map((other) => shortAddress(other.url, url)).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function findShared(pages: ReadPage[], field: 'title' | 'description', check: CheckId): Finding[] {
  const byText = Map.groupBy(pages, ({ facts }) => facts[field]?.toLowerCase());
  return [...byText].flatMap(([key, sharers]) =>
    key && sharers.length > 1
      ? sharers.map((page) => ({
          check,
          url: page.url,
          evidence: `“${clip(page.facts[field]!, 200)}” is also the ${field} of ${othersThan(page, sharers)}`,
          cause: { key: clip(key, 200), summary: `They all have one ${field}.` },
        }))
      : [],
  );
}

function findNearDuplicates(pages: ReadPage[], { shingles, standings }: Survey): Finding[] {
  const texts = pages
    .map((page) => ({ page, shingles: shingles.get(page.ordinal)! }))
    .filter((text) => text.shingles.length >= ENOUGH_TEXT && !standings[text.page.ordinal]!.isArchive);
  return groupSimilar(texts, NEARLY_THE_SAME).flatMap((found) => {
    // Only the beginning of a long text is kept, so the lengths must agree too.
    const words = ({ page }: (typeof found)[number]): number => page.facts.wordCount;
    const group = found.filter((text) => Math.abs(words(text) - words(found[0]!)) <= words(found[0]!) / 4);
    const cause = { key: group.map(({ page }) => page.url).sort()[0]!, summary: 'They all have nearly the same text.' };
    return (group.length > 1 ? group : []).map(({ page, shingles: own }, index): Finding => {
      const other = group[index === 0 ? 1 : 0]!;
      const share = Math.floor(likeness(own, other.shingles) * 100);
      const more = group.length > 2 ? `, and ${group.length - 2} more like it` : '';
      const evidence = `It shares ${share}% of its wording with ${shortAddress(other.page.url, page.url)}${more}.`;
      return { check: 'near_duplicate', url: page.url, evidence, cause };
    });
  });
}

/** Pages are compared within a language and a version: a translation or an older manual is meant to be alike. */
export function checkDuplicates(graph: SiteGraph, survey: Survey): Finding[] {
  // A sorted or filtered address is no duplicate of its own page.
  const spellings = Map.groupBy(
    graph.distinct.filter((page) => graph.isIndexable(page)),
    ({ url, facts }) => `${graph.identityOf(url)} ${facts.title} ${facts.wordCount}`,
  );
  const pages = [...spellings.values()].map(([first]) => first!);
  const editions = Map.groupBy(pages, ({ ordinal, facts }) => {
    const { language, languageFolder, age, version } = survey.standings[ordinal]!;
    return `${facts.alternates?.length ? language : ''} ${languageFolder} ${age === 'old' && version}`;
  });
  const inOldVersions = pages.flatMap(({ url, ordinal }): Finding | [] => {
    const { age, version } = survey.standings[ordinal]!;
    const evidence = `${version}/ is not the current version, yet the page may be indexed and names no other as canonical.`;
    const cause = { key: version ?? '', summary: 'A whole version competes with the current one.' };
    return age === 'old' ? { check: 'old_version', url, evidence, cause } : [];
  });
  return [...editions.values()]
    .flatMap((own) => [
      ...findShared(own, 'title', 'duplicate_title'),
      ...findShared(own, 'description', 'duplicate_description'),
      ...findNearDuplicates(own, survey),
    ])
    .concat(inOldVersions);
}

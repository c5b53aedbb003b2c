import { clusterKeywords, distinctNames } from '@/lib/keywords/pure/cluster-keywords';
import type { Keyword } from '@/lib/keywords/pure/keyword';
import type { PhraseReading } from '@/lib/analysis/text/read-phrases';
import { splitWords, type Dictionary } from '@/lib/analysis/text/words';
import { languageFinder } from '@/lib/analysis/text/languages';
import { clip } from '@/lib/health/page/text';

/** Headlines on any subject share these. */
const HEADLINE_WORDS =
  'best top ultimate complete definitive essential guide guides tips ways things reasons steps need know everything beginner beginners easy simple quick new explained introduction why how what when where which should choose choosing use using get make vs really actually implement set build create add configure handle start learn understand improve';

export function headlineDictionary(own: Dictionary): Dictionary {
  return { ...own, stopWords: [...own.stopWords, HEADLINE_WORDS] };
}

/** Without the year, and the count of a list, which say nothing of the subject. */
export function plainHeadline(headline: string): string {
  return (
    headline
      .replace(/^(the |top )?\d{1,3}\+? |\b(in |for )?20\d\d\b/gi, '')
      .replace(/\(\s*\)|\[\s*\]/g, '')
      .trim() || headline
  );
}

/** A blog's own name, or its one subject, is in most headlines and would make them all one topic. */
function ubiquitousWords(items: Keyword[]): string[] {
  const uses = Map.groupBy(
    items.flatMap(({ text }) => [...new Set(splitWords(text))]),
    (word) => word,
  );
  return [...uses].flatMap(([word, { length }]) => (length >= Math.max(8, items.length / 3) ? word : []));
}

const segmenter = new Intl.Segmenter('en', { granularity: 'word' });

function usesOf(members: number[], { phrases }: PhraseReading): Map<number, number[]> {
  const uses = new Map<number, number[]>();
  for (const member of members)
    for (const term of phrases[member]!.terms) (uses.get(term) ?? uses.set(term, []).get(term)!).push(member);
  return uses;
}

/** Headlines are long, so clustering chains some together that share nothing. Each part has a word in common. */
function coherentParts(members: number[], reading: PhraseReading): number[][] {
  const parts: number[][] = [];
  for (let rest = members; rest.length > 0;) {
    const [sharers = []] = [...usesOf(rest, reading).values()].sort((a, b) => b.length - a.length);
    if (sharers.length < 2) return [...parts, ...rest.map((member) => [member])];
    parts.push(sharers);
    rest = [...new Set(rest).difference(new Set(sharers))];
  }
  return parts;
}

/** The words of a headline that most of the topic's members share. */
function sharedWords(headline: string, members: number[], reading: PhraseReading): string {
  const uses = usesOf(members, reading);
  const isShared = (term: number): boolean => (uses.get(term)?.length ?? 0) >= Math.max(2, members.length * 0.6);
  const shared = [...segmenter.segment(headline)].filter(
    ({ segment, isWordLike }) => isWordLike && reading.read(segment).terms.every(isShared),
  );
  if (shared.length === 0) return headline;
  // With the small words between them, where that stays short.
  const span = headline.slice(shared[0]!.index, shared.at(-1)!.index + shared.at(-1)!.segment.length);
  return (
    span.length <= 30
      ? span
      : shared
          .slice(0, 4)
          .map(({ segment }) => segment)
          .join(' ')
  ).toLowerCase();
}

/** Topics by the keyword clustering, the largest first. `members` are indexes of `items`. */
export async function findTopics(
  items: Keyword[],
  dictionary: Dictionary,
  language: string | null,
): Promise<{ name: string; members: number[] }[]> {
  if (items.length === 0) return [];
  const { groups, reading } = await clusterKeywords(items, {
    dictionary: { ...dictionary, stopWords: [...dictionary.stopWords, ...ubiquitousWords(items)] },
    findLanguage: languageFinder(language),
  });
  const found = [...Map.groupBy(groups, ({ topic }) => topic).values()]
    .flatMap((own) =>
      coherentParts(
        own.flatMap(({ members }) => members),
        reading,
      ),
    )
    .sort((a, b) => b.length - a.length);
  const names = distinctNames(
    found.map((members) => clip(sharedWords(items[members[0]!]!.text, members, reading), 80)),
  );
  return found.map((members, index) => ({ name: names[index]!, members }));
}

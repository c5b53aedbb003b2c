import { clusterKeywords, distinctNames } from '@/lib/analysis/keywords/cluster-keywords';
import type { Keyword } from '@/lib/analysis/keywords/keyword';
import type { PhraseReading } from '@/lib/analysis/keywords/text/read-phrases';
import type { Dictionary } from '@/lib/analysis/keywords/text/words';
import { languageFinder } from '@/lib/keywords/languages';
import { clip } from '../text';

/** Headlines on any subject share these. */
const HEADLINE_WORDS =
  'best top ultimate complete definitive essential guide guides tips ways things reasons steps need know everything beginner beginners easy simple quick new explained introduction why how what when where which should choose choosing use using get make vs really actually';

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

/** The run of words in a headline that most of the topic's members share. */
function sharedWords(leader: string, members: number[], { phrases, read }: PhraseReading): string | null {
  const uses = Map.groupBy(
    members.flatMap((member) => phrases[member]!.terms),
    (term) => term,
  );
  const most = Math.max(...[...uses.values()].map(({ length }) => length));
  if (most < 2) return null;
  const words = leader.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}'’.+#-]*/gu) ?? [];
  const isShared = (word: string): boolean =>
    read(word).terms.every((term) => (uses.get(term)?.length ?? 0) >= Math.max(2, most * 0.6));
  return words.filter(isShared).slice(0, 4).join(' ').toLowerCase() || null;
}

/** Topics by the keyword clustering, the largest first. `members` are indexes of `items`. */
export async function findTopics(
  items: Keyword[],
  dictionary: Dictionary,
  language: string | null,
): Promise<{ name: string; members: number[] }[]> {
  if (items.length === 0) return [];
  const { groups, topics, reading } = await clusterKeywords(items, {
    dictionary,
    findLanguage: languageFinder(language),
  });
  const found = [...Map.groupBy(groups, ({ topic }) => topic)]
    .flatMap(([topic, own]) => {
      const { name, isStray } = topics[topic]!;
      // What fits nowhere has nothing in common, so each of its groups is a topic.
      const parts = isStray
        ? own.map(({ members }) => ({ leader: items[members[0]!]!.text, members }))
        : [{ leader: name, members: own.flatMap(({ members }) => members) }];
      return parts.map(({ leader, members }) => ({
        name: clip(sharedWords(leader, members, reading) ?? leader, 80),
        members,
      }));
    })
    .sort((a, b) => b.members.length - a.members.length);
  const names = distinctNames(found.map(({ name }) => name));
  return found.map(({ members }, index) => ({ name: names[index]!, members }));
}

import { compileExpression } from '@/lib/analysis/expressions';
import { normalized } from '@/lib/analysis/normalized';
import { matchesAfterPrefix } from '@/lib/analysis/patterns';
import { fold } from '@/lib/analysis/text/words';

type Rule = { excludes: boolean } & (
  { kind: 'expression'; source: string } | { kind: 'phrase' | 'exact' | 'wildcard'; words: string[] }
);

// Korean has spaces, but its particles and compounds join the word before them.
const UNSPACED = /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Hang}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmr}\p{sc=Mymr}]\p{M}*/gu;
// The signs of c++ and c# belong to the word.
const WORD = /[\p{L}\p{N}\p{M}*]+(?:(?:\+\+|#)(?![\p{L}\p{N}])\**)?/gu;
const PLAIN = /^[a-z\d]+(?: [a-z\d]+)*$/;

/** In a script without spaces each character counts as a word, so a phrase is found wherever Google put the spaces. */
function wordsOf(text: string): string[] {
  if (PLAIN.test(text)) return text.split(' ');
  const words = normalized(fold(text), 'NFC').replaceAll("'", '').match(WORD) ?? [];
  return words.flatMap((word) => word.replace(UNSPACED, ' $& ').split(' ').filter(Boolean));
}

const queryWords = (query: string): string[] => wordsOf(query.replaceAll('*', ' '));

/** Each word has a space of its own on both sides, except where a star stands there. */
function spaced(words: string[]): string {
  return words.map((word) => `${word.startsWith('*') ? '' : ' '}${word}${word.endsWith('*') ? '' : ' '}`).join('');
}

export function parseQueryPattern(pattern: string): Rule {
  const excludes = pattern.startsWith('!');
  const body = excludes ? pattern.slice(1).trimStart() : pattern;
  if (body.startsWith('re:')) return { excludes, kind: 'expression', source: body.slice(3).trimStart() };
  if (body.startsWith('[') && body.endsWith(']')) return { excludes, kind: 'exact', words: queryWords(body) };
  return { excludes, kind: body.includes('*') ? 'wildcard' : 'phrase', words: wordsOf(body) };
}

const anyCase = (source: string): ReturnType<typeof compileExpression> =>
  compileExpression(source && `(?i)${normalized(source, 'NFC')}`);

/** Why a pattern cannot be used, or null. */
export function queryPatternProblem(pattern: string): string | null {
  const rule = parseQueryPattern(pattern);
  if (rule.kind !== 'expression') return rule.words.length > 0 ? null : 'has no letter or digit. Use re: to find signs';
  const expression = anyCase(rule.source);
  return 'problem' in expression ? `is not a valid RE2 expression: ${expression.problem.replace('(?i)', '')}` : null;
}

type Test = (text: string, query: string) => boolean;

function testOf(rule: Rule): Test {
  if (rule.kind === 'expression') {
    const expression = anyCase(rule.source);
    return (_text, query) => 'test' in expression && expression.test(query);
  }
  const literals = spaced(rule.words).split('*');
  if (rule.kind === 'phrase') return (text) => text.includes(literals[0]!);
  return (text) => text.startsWith(literals[0]!) && matchesAfterPrefix(literals, text);
}

/**
 * Answers with the indexes of the groups that a query is in, ascending. Phrases and exact queries are looked up, so a
 * group may list thousands.
 */
export function compileQueryGroups(groups: string[][]): (query: string) => number[] {
  const rules = groups.flatMap((patterns, group) =>
    patterns.map(parseQueryPattern).map((rule) => ({ ...rule, group, test: testOf(rule) })),
  );
  const byKey = Map.groupBy(rules, (rule) => {
    if (rule.kind === 'exact') return spaced(rule.words);
    return rule.kind === 'phrase' ? rule.words[0] : null;
  });
  return (query) => {
    const words = queryWords(query);
    const text = spaced(words);
    const found = [null, text, ...words].flatMap(
      (key) => byKey.get(key)?.filter(({ test }) => test(text, query)) ?? [],
    );
    if (found.length === 0) return [];
    const matched = new Set(found.map(({ group }) => group));
    for (const { group, excludes } of found) if (excludes) matched.delete(group);
    return [...matched].sort((a, b) => a - b);
  };
}

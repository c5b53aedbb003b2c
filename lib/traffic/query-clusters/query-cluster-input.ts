import { z } from 'zod';
import { text } from '@/lib/platform/input';
import { MAX_PATTERNS } from '@/lib/platform/pattern-input';
import { clusterInput } from '@/lib/traffic/clusters/cluster-input';
import { parseQueryPattern, queryPatternProblem } from '@/lib/traffic/pure/queries/query-patterns';

/** Enough to list the keywords of a topic. */
export const MAX_QUERY_PATTERNS = 2000;
const MAX_PATTERN_LENGTH = 2000;

function problemOf(patterns: string[]): string | null {
  if (patterns.length === 0) return 'needs at least one pattern, such as running shoes';
  if (patterns.length > MAX_QUERY_PATTERNS) return `may hold at most ${MAX_QUERY_PATTERNS} patterns`;
  const rules = patterns.map(parseQueryPattern);
  // These are tried on every query, where the others are looked up.
  if (rules.filter(({ kind }) => kind === 'wildcard' || kind === 'expression').length > MAX_PATTERNS)
    return `may hold at most ${MAX_PATTERNS} patterns with * or re:`;
  const faulty = patterns.find(queryPatternProblem);
  if (faulty) return `"${faulty}" ${queryPatternProblem(faulty)}`;
  return rules.every(({ excludes }) => excludes)
    ? 'has only exclusions. Add what they are taken from, such as * for every query'
    : null;
}

/** A list, or text with one pattern a line. Blank lines and repeats are dropped. */
export const queryPatternList = z
  .preprocess(
    (value) => (typeof value === 'string' ? value.split(/\r\n|[\r\n]/) : value),
    z.array(text(MAX_PATTERN_LENGTH), 'must be a list of patterns'),
  )
  .transform((typed) => [...new Set(typed.filter(Boolean))])
  .superRefine((patterns, context) => {
    const problem = problemOf(patterns);
    if (problem) context.addIssue(problem);
  })
  .describe(
    'A phrase matches queries that hold those words. `[tents]` is that query alone, a pattern with `*` matches the whole query, `!` excludes, and `re:` starts RE2. Case is ignored.',
  );

export const queryClusterInput = z.object({ name: clusterInput.shape.name, patterns: queryPatternList });

import { z } from 'zod';
import { parsePattern } from '@/lib/analysis/pattern-text';
import { patternProblem } from '@/lib/analysis/patterns';
import { text } from './input';

export const MAX_PATTERNS = 200;
const MAX_PATTERN_LENGTH = 2000;

/** A list, or text with one pattern a line. Blank lines and repeats are dropped. Store it through `patternsForSite`. */
export const patternList = z
  .preprocess(
    (value) => (typeof value === 'string' ? value.split(/\r\n|[\r\n]/) : value),
    z.array(text(MAX_PATTERN_LENGTH), 'must be a list of patterns'),
  )
  .transform((typed) => [...new Set(typed.filter(Boolean))])
  .superRefine((patterns, context) => {
    if (patterns.length > MAX_PATTERNS) return context.addIssue(`may hold at most ${MAX_PATTERNS} patterns`);
    for (const pattern of patterns) {
      const problem = patternProblem(pattern);
      if (problem) return context.addIssue(`"${pattern}" ${problem}`);
    }
    if (patterns.length > 0 && patterns.every((pattern) => parsePattern(pattern).excludes))
      context.addIssue('has only exclusions. Add what they are taken from, such as /* for every page');
  });

import { z } from 'zod';
import { cleanPattern } from '@/lib/analysis/patterns';
import { text } from './input';

export const MAX_PATTERNS = 200;
const MAX_PATTERN_LENGTH = 2000;

/** A list, or text with one pattern a line. Blank lines and repeats are dropped, and a URL becomes its path. */
export const patternList = z
  .preprocess(
    (value) => (typeof value === 'string' ? value.split(/\r\n|[\r\n]/) : value),
    z.array(text(MAX_PATTERN_LENGTH), 'must be a list of patterns'),
  )
  .transform((typed) => [...new Set(typed.filter(Boolean).map(cleanPattern))])
  .refine((patterns) => patterns.length <= MAX_PATTERNS, `may hold at most ${MAX_PATTERNS} patterns`);

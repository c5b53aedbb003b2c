import { z } from 'zod';
import { today } from '@/lib/platform/clock';
import { isoDate } from '@/lib/platform/input';

/** A list, or in a query string, names with commas between. */
export function nameList<Name extends z.ZodType<string>>(name: Name, max: number) {
  return z.preprocess(
    (given) => (typeof given === 'string' ? given.split(/[,\s]+/).filter(Boolean) : given),
    z
      .array(name, 'must be a list of names')
      .max(max, `may hold at most ${max} names`)
      .refine((names) => new Set(names).size === names.length, 'must not name anything twice'),
  );
}

export const startField = isoDate.refine((start) => start <= today(), 'is in the future');

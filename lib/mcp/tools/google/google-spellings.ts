import { z } from 'zod';
import { addDays } from '@/lib/analysis/periods';
import { today } from '@/lib/platform/clock';

// Models know Google's APIs, and write these arguments as those take them.

/** Also GA4's `today`, `yesterday` and `28daysAgo`. */
export function reportDate(date: z.ZodType<string>) {
  return z.preprocess((given) => {
    const days = given === 'today' ? 0 : given === 'yesterday' ? 1 : /^(\d{1,4})daysAgo$/.exec(String(given))?.[1];
    return days === undefined ? given : addDays(today(), -Number(days));
  }, date);
}

function nameIn(item: unknown): unknown {
  return z.strictObject({ name: z.string() }).safeParse(item).data?.name ?? item;
}

/** Also names with commas between, and GA4's `[{name}]`. */
export function reportNames<Names extends z.ZodArray>(names: Names) {
  return z.preprocess((given) => {
    if (typeof given === 'string' && /^[\w:,\s]+$/.test(given)) return given.split(/[,\s]+/).filter(Boolean);
    return Array.isArray(given) ? given.map(nameIn) : given;
  }, names);
}

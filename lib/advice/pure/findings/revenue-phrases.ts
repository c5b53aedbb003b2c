import type { Compared } from '@/lib/analysis/figures';
import { money, movement, phrase, type Phrase } from './phrase';

/** A sentence on what the site or a cluster earned, to follow another. Empty where it earned nothing in either period. */
export function revenueSentence(
  { revenue: current, previous: before, days }: Compared,
  currency: string | null,
  subject = 'Revenue',
): Phrase {
  const previous = before?.revenue ?? null;
  if (current === null || (!current && !previous)) return [];
  if (previous === null) return phrase` ${subject} was ${money(current, currency)}.`;
  return phrase` ${subject} ${movement({ current, previous, days: days?.revenue }, 'revenue', currency)}.`;
}

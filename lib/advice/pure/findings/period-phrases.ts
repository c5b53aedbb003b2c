import { formatPeriod } from '@/lib/analysis/format';
import { lengthInDays, wholeMonths } from '@/lib/analysis/periods';
import type { Coverage } from '@/lib/analysis/report';
import { amount, name, phrase, type Phrase } from './phrase';

export function during(coverage: Coverage): Phrase {
  const counted = lengthInDays(coverage) - (coverage.leftOut?.length ?? 0);
  if (coverage.leftOut) return phrase`on ${amount(counted, 'days')} of ${name(formatPeriod(coverage))}`;
  return phrase`${coverage.start === coverage.end ? 'on' : 'in'} ${name(formatPeriod(coverage))}`;
}

export function against(coverage: Coverage): Phrase {
  const { previous } = coverage;
  if (!previous) return [];
  const length = amount(lengthInDays(coverage), 'days', { evidence: { view: 'days', period: previous } });
  const isJustBefore =
    lengthInDays({ start: previous.end, end: coverage.start }) === 2 &&
    lengthInDays(previous) === lengthInDays(coverage) &&
    !wholeMonths(coverage);
  return isJustBefore ? phrase`against the ${length} before` : phrase`against ${name(formatPeriod(previous))}`;
}

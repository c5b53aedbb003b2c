import { formatDate, formatPeriod } from '@/lib/analysis/format';
import type { FindingsInput, Observation } from './finding';
import { amount, count, name, percent, phrase, type Phrase, type Sense } from './phrase';

const verdicts = { gain: 'worked', loss: 'did harm', unclear: 'shows no clear effect' };

const signed = (fraction: number, sense?: Sense): Phrase =>
  phrase`${percent(fraction, 'clicks', { role: 'change', sense })} ${fraction < 0 ? 'fewer' : 'more'}`;

export function liftFindings({ changes }: FindingsInput): Observation[] {
  return changes.flatMap(({ title, date, lift }): Observation[] => {
    if (lift?.status !== 'measured') return [];
    const facts = phrase`After the change of ${name(formatDate(date))}, its pages had ${signed(lift.lift)} clicks than expected. In ${name(formatPeriod(lift.after))} they had ${amount(lift.actual, 'clicks')}, where similar untouched pages suggest ${count(lift.expected, 'clicks', { sense: 'expected' })}. The true effect is likely between ${signed(lift.low, 'bound')} and ${signed(lift.high, 'bound')} clicks.`;
    const actions = {
      gain: phrase`Repeat “${name(title)}” on similar pages.`,
      loss: phrase`Unless something else changed on its pages around ${name(formatDate(date))}, undo “${name(title)}”.`,
      unclear: undefined,
    };
    const coverage = { ...lift.after, previous: null, basis: 'whole', filter: '' } as const;
    return [
      {
        kind: 'lift',
        section: 'results',
        title: phrase`“${name(title)}” ${verdicts[lift.outcome]}`,
        facts,
        action: actions[lift.outcome],
        evidence: { view: 'changes' },
        coverage,
        weight: Math.abs(lift.actual - lift.expected),
      },
    ];
  });
}

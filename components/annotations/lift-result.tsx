import type { ReactNode } from 'react';
import { Badge, type Tone } from '@/components/ui/badge';
import { formatCount, formatDate, formatPercent, formatPeriod, formatSigned, plural } from '@/lib/analysis/format';
import type { Lift } from '@/lib/traffic/pure/lift';

const outcomes = {
  gain: ['good', 'It worked'],
  loss: ['bad', 'It did harm'],
  unclear: ['neutral', 'No clear effect'],
} as const;

function describe(lift: Lift | null): [Tone, string, string] {
  if (!lift)
    return ['neutral', 'Note only', 'It marks the day on your charts. Name the pages to have its effect measured.'];
  if (lift.status === 'too_early')
    return [
      'accent',
      'Too early to tell',
      `A first result comes once the data reaches ${formatDate(lift.needsDataThrough)}.`,
    ];
  if (lift.status === 'not_measurable') return ['warn', 'Cannot be measured', lift.reason];
  if (lift.status === 'new_pages')
    return [
      'good',
      `New: ${plural(lift.clicks, 'click')}`,
      `In ${formatPeriod(lift.after)}, on ${plural(lift.pages, 'page')} that had none before. Some may have come from the site’s other pages.`,
    ];
  const [tone, label] = outcomes[lift.outcome];
  const [size, low, high] = [lift.lift, lift.low, lift.high].map((value) => formatSigned(value, formatPercent));
  return [
    tone,
    `${label}: ${size}`,
    `95% interval ${low} to ${high}. In ${formatPeriod(lift.after)}, ${plural(lift.pages, 'page')} had ${plural(lift.actual, 'click')}; ${lift.controlPages} similar untouched pages suggest ${formatCount(lift.expected)} without the change.`,
  ];
}

export function LiftResult({ lift }: { lift: Lift | null }): ReactNode {
  const [tone, label, detail] = describe(lift);
  return (
    <div className="grid content-start justify-items-start gap-1">
      <Badge tone={tone}>{label}</Badge>
      <p className="text-[13px] leading-relaxed text-muted">{detail}</p>
    </div>
  );
}

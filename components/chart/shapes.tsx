import type { ComponentProps, ReactNode } from 'react';
import { pathOf, stretches, type Plotted, type Scales } from './scales';

interface LineProps extends ComponentProps<'path'> {
  name: string;
  line: Plotted[];
  scales: Scales;
  hasDots?: boolean;
}

/** A value with no neighbour gets a dot, as it would otherwise not be seen. */
export function Line({ name, line, scales, hasDots, stroke, ...style }: LineProps): ReactNode {
  const parts = stretches(line);
  const d = parts.map((part) => pathOf(part, scales)).join('');
  return (
    <>
      <path data-line={name} d={d} fill="none" stroke={stroke} strokeLinejoin="round" {...style} />
      {parts
        .filter(({ length }) => hasDots || length === 1)
        .flat()
        .map(([day, value]) => (
          <circle key={day} cx={scales.x(day)} cy={scales.y(value)} r={2.5} fill={stroke} />
        ))}
    </>
  );
}

/** Fills the space between two lines that break on the same days. */
export function Band({ high, low, scales }: { high: Plotted[]; low: Plotted[]; scales: Scales }): ReactNode {
  const lower = stretches(low);
  const d = stretches(high).map((upper, index) => pathOf([...upper, ...lower[index]!.toReversed()], scales));
  return <path d={d.join('')} fill="var(--color-accent)" fillOpacity={0.1} />;
}

/** Shades some days from top to bottom. */
export function Span({
  from,
  to,
  x,
  ...style
}: {
  from: number;
  to: number;
  x: Scales['x'];
  fill: string;
  opacity: number;
}): ReactNode {
  return <rect data-mark="span" x={x(from)} width={Math.max(0, x(to) - x(from))} height="100%" {...style} />;
}

export function Rule({ at, stroke }: { at: number; stroke: string }): ReactNode {
  return <line data-mark="rule" x1={at} x2={at} y2="100%" stroke={stroke} strokeDasharray="2 3" />;
}

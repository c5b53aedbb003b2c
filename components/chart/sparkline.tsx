import type { ReactNode } from 'react';

const [WIDTH, HEIGHT, INSET] = [112, 28, 2];

interface Props {
  values: (number | null)[];
  label: string;
  color?: string;
}

/** Drawn from zero, so that a steady site looks steady. A null breaks the line. */
export function Sparkline({ values, label, color = 'var(--color-accent)' }: Props): ReactNode {
  if (values.length < 2) return null;
  const highest = Math.max(1, ...values.map((value) => value ?? 0));
  const steps = values.map((value, index) => {
    if (value === null) return '';
    const x = (index * WIDTH) / (values.length - 1);
    const y = HEIGHT - INSET - (value / highest) * (HEIGHT - 2 * INSET);
    return `${(values[index - 1] ?? null) === null ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`;
  });
  return (
    <svg role="img" aria-label={label} viewBox={`0 0 ${WIDTH} ${HEIGHT}`} className="h-7 w-28 shrink-0">
      <path d={steps.join('')} strokeWidth={1.5} strokeLinejoin="round" fill="none" stroke={color} />
    </svg>
  );
}

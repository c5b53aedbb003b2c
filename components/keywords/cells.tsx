import type { ReactNode } from 'react';
import { Badge, type Tone } from '@/components/ui/badge';
import { Cell, HeadCell } from '@/components/ui/table';
import { DASH, formatCount, formatPosition } from '@/lib/analysis/format';
import { PROBABLE } from '@/lib/analysis/page-guess/confidence';
import { pathOf, type Decision, type Mapping, type Remedy, type Totals } from '@/lib/keywords/pure/plan/types';

const tones: Record<Mapping | Decision | Remedy, Tone> = {
  strong: 'good',
  weak: 'warn',
  gap: 'accent',
  create: 'accent',
  optimise: 'warn',
  consolidate: 'bad',
  redirect: 'bad',
  differentiate: 'warn',
  deprioritise: 'neutral',
};

/** The API's values end in -ise, and the screens spell as in “analyze”. */
const verdictLabel = (value: string): string => value[0]!.toUpperCase() + value.slice(1).replace(/ise$/, 'ize');

export function Verdict({ value, reason }: { value: keyof typeof tones; reason?: string }): ReactNode {
  return (
    <Badge tone={tones[value]} title={reason}>
      {verdictLabel(value)}
    </Badge>
  );
}

export function PagePath({ url }: { url: string | null }): ReactNode {
  return url ? (
    <span title={url} className="wrap-anywhere">
      {pathOf(url)}
    </span>
  ) : (
    DASH
  );
}

/** A page that may be a guess, which is then never shown as a fact. */
export function MappedPage({
  url,
  confidence,
  isGuess = typeof confidence === 'number',
}: {
  url: string | null;
  confidence?: number | null;
  isGuess?: boolean;
}): ReactNode {
  if (!url || !isGuess) return <PagePath url={url} />;
  return (
    <>
      {(confidence ?? 1) >= PROBABLE ? 'probably' : 'unclear, perhaps'} <PagePath url={url} />
      {typeof confidence === 'number' && (
        <span className="whitespace-nowrap"> ({Math.round(confidence * 100)}% sure)</span>
      )}
    </>
  );
}

const figureLabels = { volume: 'Volume', impressions: 'Impressions', clicks: 'Clicks', position: 'Position' };

export type Figure = keyof typeof figureLabels;

/** The figures that are known for any of these rows, so that no column is all dashes. */
export function knownFigures(rows: Partial<Totals>[]): Figure[] {
  return (Object.keys(figureLabels) as Figure[]).filter((figure) =>
    rows.some((row) => typeof row[figure] === 'number'),
  );
}

export function FigureHeads({ figures }: { figures: Figure[] }): ReactNode {
  return figures.map((figure) => (
    <HeadCell key={figure} numeric>
      {figureLabels[figure]}
    </HeadCell>
  ));
}

export function FigureCells({ figures, row }: { figures: Figure[]; row: Partial<Totals> }): ReactNode {
  return figures.map((figure) => (
    <Cell key={figure} numeric>
      {(figure === 'position' ? formatPosition : formatCount)(row[figure] ?? null)}
    </Cell>
  ));
}

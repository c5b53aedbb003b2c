import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { DASH, formatCount } from '@/lib/analysis/format';
import type { RankingRow, VisibilityFigures } from '@/lib/visibility/pure/figures';
import type { Change } from '@/lib/visibility/pure/uncertainty';
import { measures, type MeasureName } from './measures';
import { ScoreBar, ScoreChange } from './score';

interface Row
  extends
    Pick<VisibilityFigures, 'answers' | 'mentions' | 'visibilityScore' | 'interval'>,
    Partial<Record<Exclude<MeasureName, 'mentions' | 'visibilityScore'>, number | null>> {
  key: string;
  label: ReactNode;
  href?: string;
  change: Change | null;
  isOwn?: boolean;
}

/** Scores side by side: of brands, engines or topics. */
export function StandingTable({
  label,
  heading,
  rows,
  extras,
}: {
  label: string;
  heading: string;
  rows: Row[];
  extras: MeasureName[];
}): ReactNode {
  const hasChange = rows.some(({ change }) => change);
  return (
    <Table label={label}>
      <thead>
        <tr>
          <HeadCell>{heading}</HeadCell>
          <HeadCell numeric title={measures.visibilityScore.definition}>
            Score
          </HeadCell>
          {hasChange && <HeadCell numeric>Change</HeadCell>}
          <HeadCell numeric>Mentions</HeadCell>
          {extras.map((name) => (
            <HeadCell key={name} numeric title={measures[name].definition}>
              {measures[name].label}
            </HeadCell>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.key} className={row.isOwn ? 'bg-accent/5' : undefined}>
            <th scope="row" className="min-w-32 py-2 pr-2 pl-4 text-left font-medium wrap-anywhere">
              {row.href ? (
                <Link href={row.href} className="hover:text-accent hover:underline">
                  {row.label}
                </Link>
              ) : (
                row.label
              )}
            </th>
            <Cell numeric>
              <ScoreBar score={row.visibilityScore} interval={row.interval} />
            </Cell>
            {hasChange && (
              <Cell numeric>
                <ScoreChange change={row.change} />
              </Cell>
            )}
            <Cell numeric>
              {formatCount(row.mentions)} <span className="text-muted">of {formatCount(row.answers)}</span>
            </Cell>
            {extras.map((name) => (
              <Cell key={name} numeric>
                {measures[name].format(row[name] ?? null)}
              </Cell>
            ))}
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

export function RankingTable({ rows }: { rows: RankingRow[] }): ReactNode {
  const labelOf = ({ rank, name, isBrand, isRemoved }: RankingRow): ReactNode => (
    <span className="flex min-w-36 items-center gap-2">
      <span className="w-4 shrink-0 font-normal text-muted">{rank ?? DASH}</span> {name}{' '}
      {isBrand && <Badge tone="accent">You</Badge>}
      {isRemoved && <Badge title="Ranked on the answers from while it was tracked">Removed</Badge>}
    </span>
  );
  return (
    <StandingTable
      label="Competitor ranking"
      heading="Brand"
      extras={['shareOfVoice', 'averagePosition', 'coverage']}
      rows={rows.map((row) => ({ ...row, key: row.id ?? 'own', label: labelOf(row), isOwn: row.isBrand }))}
    />
  );
}

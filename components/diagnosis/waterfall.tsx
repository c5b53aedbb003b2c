import type { ReactNode } from 'react';
import { hrefOf, type Address } from '@/components/report/address';
import { Link } from '@/components/ui/link';
import { causeLabels, causes, type Cause } from '@/lib/traffic/pure/diagnosis/causes';
import { inWordsOf } from '@/lib/analysis/surface-names';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import { formatCount, formatPeriod } from '@/lib/analysis/format';
import { sum } from '@/lib/analysis/statistics';
import { SignedClicks } from './signed';

const meanings: Record<Cause, string> = {
  demand: 'How many people searched',
  ranking: 'Where you were placed',
  ctr: 'How often they chose you, for your position',
  lost_queries: 'Shown before, not now',
  new_queries: 'Shown now, not before',
  withheld: 'Rare queries, and all that the data cannot place',
};

const rowClass = 'grid grid-cols-[7.5rem_1fr_4rem] items-center gap-3 px-4 py-1.5 sm:grid-cols-[16rem_1fr_5rem]';

interface BarsProps {
  diagnosis: Pick<Diagnosis, 'start' | 'end' | 'previous' | 'causes' | 'figures' | 'surfaces'>;
  /** Makes a cause's row into the link or button that chooses it. */
  choice: (cause: Cause, row: { className: string; children: ReactNode }) => ReactNode;
}

/** From the earlier total to the later one, a cause at a time. */
export function WaterfallBars({ diagnosis, choice }: BarsProps): ReactNode {
  const amounts = causes.map((cause) => diagnosis.causes.find((part) => part.cause === cause)!.clicks);
  const levels = amounts.reduce(
    (running, clicks) => [...running, running.at(-1)! + clicks],
    [diagnosis.figures!.clicks! - sum(amounts)],
  );
  // The scale spans only the levels reached, so that small causes stay visible. The totals are marks, not bars from zero.
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const place = (level: number): number => (high === low ? 50 : ((level - low) / (high - low)) * 100);

  const earlier = diagnosis.figures!.previous!.clicks!;
  const scaled = levels[0] === earlier ? '' : `: its ${formatCount(earlier)}, scaled to as many days`;

  const total = (label: string, level: number): ReactNode => (
    <li className={`${rowClass} font-semibold`}>
      <span>{label}</span>
      <span className="relative h-6">
        <span className="absolute inset-y-0 w-0.5 -translate-x-1/2 bg-ink" style={{ left: `${place(level)}%` }} />
      </span>
      <span className="text-right tabular-nums">{formatCount(level)}</span>
    </li>
  );
  return (
    <ol aria-label="Causes" className="border-t py-2 text-[13px]">
      {total(formatPeriod(diagnosis.previous!) + scaled, levels[0]!)}
      {causes.map((cause, index) => {
        const [from, to] = [place(levels[index]!), place(levels[index + 1]!)];
        const color =
          amounts[index] === 0 || cause === 'withheld' ? 'bg-edge' : amounts[index]! > 0 ? 'bg-good/70' : 'bg-bad/70';
        const children = (
          <>
            <span>
              <span className="font-medium">{inWordsOf(diagnosis.surfaces, causeLabels[cause])}</span>
              <span className="hidden text-xs text-muted sm:block">{meanings[cause]}</span>
            </span>
            <span className="relative h-6">
              <span
                className={`absolute inset-y-0 min-w-px rounded-xs ${color}`}
                style={{ left: `${Math.min(from, to)}%`, width: `${Math.abs(to - from)}%` }}
              />
            </span>
            <span className="text-right font-medium">
              <SignedClicks value={amounts[index]!} />
            </span>
          </>
        );
        const className = `${rowClass} w-full text-left -outline-offset-2 hover:bg-sunken/60 aria-[current=true]:bg-accent/10`;
        return <li key={cause}>{choice(cause, { className, children })}</li>;
      })}
      {total(formatPeriod(diagnosis), levels.at(-1)!)}
    </ol>
  );
}

/** Choosing a bar shows what is behind it. */
export function Waterfall({
  diagnosis,
  address,
  selected,
}: {
  diagnosis: Diagnosis;
  address: Address;
  selected?: Cause;
}): ReactNode {
  return (
    <WaterfallBars
      diagnosis={diagnosis}
      choice={(cause, row) => (
        <Link
          {...row}
          href={hrefOf(address, { cause: cause === selected ? undefined : cause })}
          scroll={false}
          aria-current={cause === selected}
        />
      )}
    />
  );
}

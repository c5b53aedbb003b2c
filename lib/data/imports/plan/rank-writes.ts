import { contains, overlaps, samePeriod } from '@/lib/analysis/periods';
import { sameSurface } from '@/lib/analysis/surfaces';
import { hasAny } from '@/lib/data/reader/fields';
import type { Write } from './write';

/** Compared from the left. */
function richness({ table, isSummed, repeatKey, dataset }: Write): number[] {
  const { columns, grain, kind, rowCount } = table;
  const traits = [
    !isSummed,
    grain === 'day',
    grain !== null,
    !table.isFromHours,
    !repeatKey,
    hasAny(columns, 'sessions', 'clicks') || dataset === 'analyticsPages',
    dataset === 'analyticsLandings' && hasAny(columns, 'sourceMedium', 'source'),
    kind === dataset,
    hasAny(columns, 'engagedSessions', 'engagementRate', 'bounceRate', 'position', 'positionSum'),
    dataset.startsWith('analytics') && hasAny(columns, 'revenue'),
  ];
  return [...traits.map(Number), rowCount];
}

function byRichness(a: Write, b: Write): number {
  const other = richness(b);
  return (
    richness(a)
      .map((value, index) => value - other[index]!)
      .find(Boolean) ?? 0
  );
}

const areRivals = (a: Write, b: Write): boolean =>
  a !== b &&
  a.dataset === b.dataset &&
  a.filter === b.filter &&
  a.splitBy?.join() === b.splitBy?.join() &&
  sameSurface(a.surface, b.surface);

/** Whether `richer` has figures for every day or period that `write` has. */
function replaces(richer: Write, write: Write): boolean {
  if (richer.table.grain === 'day' && write.table.grain === 'day')
    return write.table.days.isSubsetOf(richer.table.days);
  return (
    samePeriod(richer.period, write.period) || (richer.table.grain === 'day' && contains(richer.period, write.period))
  );
}

export interface Ranking {
  /** In the order to write them: where two overlap, the later one answers. */
  kept: Write[];
  /** Each left-out write, with the one that has the same figures. */
  outranked: Map<Write, Write>;
  /** Each kept write that a later one of another file partly covers. */
  overlapped: Map<Write, Write>;
}

/** Two tables of one dataset and period are never added together. */
export function rankWrites(writes: Write[]): Ranking {
  const ranking: Ranking = { kept: [], outranked: new Map(), overlapped: new Map() };
  for (const write of writes.toSorted((a, b) => byRichness(b, a))) {
    const richer = ranking.kept.find((other) => areRivals(other, write) && replaces(other, write));
    if (richer) ranking.outranked.set(write, richer);
    else ranking.kept.unshift(write);
  }
  ranking.kept.sort((a, b) => a.period.end.localeCompare(b.period.end));
  for (const [index, write] of ranking.kept.entries()) {
    const later = ranking.kept
      .slice(index + 1)
      .find(
        (other) =>
          areRivals(other, write) && other.table.file !== write.table.file && overlaps(other.period, write.period),
      );
    if (later) ranking.overlapped.set(write, later);
  }
  return ranking;
}

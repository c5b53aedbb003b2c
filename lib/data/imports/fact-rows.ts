import type { Outcome } from '@/lib/analysis/outcomes';
import type { FactRow } from '@/lib/data/facts/fact-row';
import type { Row } from '@/lib/data/reader/types';
import type { Write } from './plan/write';

async function* largestRows(batches: AsyncIterable<Row[]>, keyOf: (row: Row) => string): AsyncGenerator<Row[]> {
  const largest = new Map<string, Row>();
  for await (const rows of batches) {
    for (const row of rows) {
      const key = keyOf(row);
      const known = largest.get(key);
      const winner = !known || (row.sessions ?? 0) > (known.sessions ?? 0) ? row : known;
      // Unlike sessions, each key event and each sale stands in one row only.
      const added = (name: Outcome): Row[Outcome] =>
        known && typeof row[name] === 'number' ? row[name] + (known[name] ?? 0) : (known ?? row)[name];
      largest.set(key, { ...winner, keyEvents: added('keyEvents'), revenue: added('revenue') });
    }
  }
  yield [...largest.values()];
}

/** The rows of its table that a write takes. */
export async function* rowsFor({ onlyRow, repeatKey }: Write, batches: AsyncIterable<Row[]>): AsyncGenerator<Row[]> {
  yield* onlyRow ? [[onlyRow]] : repeatKey ? largestRows(batches, repeatKey) : batches;
}

/** Those rows as facts, each with the day or period that it covers. Hours are added up into their whole span. */
export function factRows({ toFact, table, period }: Write, rows: Row[]): FactRow[] {
  const facts: FactRow[] = [];
  for (const row of rows) {
    const fact = toFact(row) as FactRow | null;
    if (!fact) continue;
    ({ start: fact.start, end: fact.end } = (table.grain !== 'hour' && row.period) || period);
    facts.push(fact);
  }
  return facts;
}

import { eq } from 'drizzle-orm';
import type { Database, Transaction } from '@/db/connection';
import { segments } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import type { Segment } from '@/lib/analysis/segments';
import type { FactRow } from './fact-row';
import { segmentOf } from './segment-names';
import { untilChanged } from './until-changed';

const SEGMENTS_PER_INSERT = 5000;

const keyOf = ({ country, device, channel }: Pick<FactRow, keyof Segment>): string =>
  `${country ?? ''}\n${device ?? ''}\n${channel ?? ''}`;

/** Every combination of country, device and channel that the site's facts name, by id. A few thousand at most. */
export function loadSegments(db: Database, site: Pick<Site, 'id' | 'key'>): Promise<ReadonlyMap<number, Segment>> {
  return untilChanged(db, site, 'segments', { load: () => fetchSegments(db, site), bytesOf: ({ size }) => size * 200 });
}

async function fetchSegments(db: Database, site: Pick<Site, 'key'>): Promise<Map<number, Segment>> {
  const { id, country, device, channel } = segments;
  const rows = await db.select({ id, country, device, channel }).from(segments).where(eq(segments.siteKey, site.key));
  return new Map(rows.map(({ id, ...segment }) => [id, segment]));
}

/** Gives segments their ids and remembers them by their spelling, on the same terms as a `NameBook`. */
export class SegmentBook {
  private readonly ids = new Map<string, number>();

  constructor(private readonly site: Site) {}

  private async learn(tx: Transaction, rows: FactRow[]): Promise<void> {
    const stored = new Map((await loadSegments(tx, this.site)).entries().map(([id, each]) => [keyOf(each), id]));
    const added: (typeof segments.$inferInsert)[] = [];
    for (const [spelling, [row]] of Map.groupBy(rows, keyOf)) {
      const segment = segmentOf(row!);
      const key = keyOf(segment);
      if (!stored.has(key)) {
        stored.set(key, stored.size + 1);
        added.push({ siteKey: this.site.key, id: stored.size, ...segment });
      }
      this.ids.set(spelling, stored.get(key)!);
    }
    for (let at = 0; at < added.length; at += SEGMENTS_PER_INSERT)
      await tx.insert(segments).values(added.slice(at, at + SEGMENTS_PER_INSERT));
  }

  async identify(tx: Transaction, rows: FactRow[]): Promise<number[]> {
    const spellings = rows.map(keyOf);
    const unknown = rows.filter((_, at) => !this.ids.has(spellings[at]!));
    if (unknown.length > 0) await this.learn(tx, unknown);
    return spellings.map((spelling) => this.ids.get(spelling)!);
  }
}

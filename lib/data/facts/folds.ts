import { sql } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { LEFT_OUT } from '@/lib/analysis/page-identity';
import { memory } from './memory';
import { untilChanged } from './until-changed';

/** The stored addresses that are read as another page, or left out. Most sites have few or none. */
export class Folds {
  /** `ids` ascend, and `targets` go with them. */
  constructor(
    private readonly ids: Int32Array,
    private readonly targets: Int32Array,
  ) {}

  get isEmpty(): boolean {
    return this.ids.length === 0;
  }

  private firstFrom(id: number): number {
    let [low, high] = [0, this.ids.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.ids[middle]! < id) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The page that an address is read as, or `LEFT_OUT`. */
  pageOf(id: number): number {
    const at = this.firstFrom(id);
    return this.ids[at] === id ? this.targets[at]! : id;
  }

  /** The addresses that are read as any of these pages, other than the pages' own. */
  readAs(pages: Set<number>): number[] {
    return [...this.ids.filter((_, at) => pages.has(this.targets[at]!))];
  }

  leftOut(): number[] {
    return this.readAs(new Set([LEFT_OUT]));
  }

  /**
   * Puts each row's page in place of its address, and -1 where it is left out. Says whether any was. A block's rows
   * ascend by address within each segment, so both lists are walked once for each.
   */
  apply(pageIds: Float64Array, rowCount: number): boolean {
    const { ids, targets } = this;
    let isAnyLeftOut = false;
    for (let row = 0, at = 0, previous = Infinity; row < rowCount; row++) {
      const id = pageIds[row]!;
      if (id < previous) at = this.firstFrom(id);
      previous = id;
      while (at < ids.length && ids[at]! < id) at++;
      if (at === ids.length || ids[at] !== id) continue;
      isAnyLeftOut ||= targets[at] === LEFT_OUT;
      pageIds[row] = targets[at] === LEFT_OUT ? -1 : targets[at]!;
    }
    return isAnyLeftOut;
  }

  get bytes(): number {
    return this.ids.byteLength + this.targets.byteLength;
  }
}

/** Storing a day asks again and again, so the list is fetched only when the site's stamp has changed. */
async function fetchFolds(db: Database, { id, key }: Pick<Site, 'id' | 'key'>): Promise<Folds> {
  const name = `${id} stamped folds`;
  const known = memory().get<{ stamp: string | null; folds: Folds }>(name);
  const { rows } = await db.execute<{ stamp: string | null; lists: (number[] | null)[] | null }>(sql`
    select fold_stamp as stamp, case when fold_stamp = ${known?.stamp ?? null} then null else (
      select json_build_array(json_agg(id order by id), json_agg(read_as order by id))
      from pages where site_key = ${key} and read_as is not null) end as lists
    from sites where key = ${key}`);
  const { stamp = null, lists = [] } = rows[0] ?? {};
  const folds = lists ? new Folds(Int32Array.from(lists[0] ?? []), Int32Array.from(lists[1] ?? [])) : known!.folds;
  memory().set(name, { stamp, folds }, folds.bytes);
  return folds;
}

export function loadFolds(db: Database, site: Pick<Site, 'id' | 'key'>): Promise<Folds> {
  return untilChanged(db, site, 'folds', { load: () => fetchFolds(db, site), bytesOf: ({ bytes }) => bytes });
}

import { sql } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { LEFT_OUT } from '@/lib/analysis/page-identity';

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
   * ascend by address, so both lists are walked once.
   */
  apply(pageIds: Float64Array, rowCount: number): boolean {
    const { ids, targets } = this;
    let isAnyLeftOut = false;
    for (let row = 0, at = this.firstFrom(pageIds[0]!); row < rowCount && at < ids.length;) {
      if (ids[at]! < pageIds[row]!) at++;
      else if (ids[at]! > pageIds[row]!) row++;
      else {
        isAnyLeftOut ||= targets[at] === LEFT_OUT;
        pageIds[row++] = targets[at] === LEFT_OUT ? -1 : targets[at]!;
      }
    }
    return isAnyLeftOut;
  }
}

const SITES_REMEMBERED = 32;

const remembered = new Map<number, { stamp: string | null; folds: Folds }>();

/** One report reads many datasets, so the list is fetched only when the site's stamp has changed. */
export async function loadFolds(db: Database, { key }: Pick<Site, 'key'>): Promise<Folds> {
  const known = remembered.get(key);
  const { rows } = await db.execute<{ stamp: string | null; lists: (number[] | null)[] | null }>(sql`
    select fold_stamp as stamp, case when fold_stamp = ${known?.stamp ?? null} then null else (
      select json_build_array(json_agg(id order by id), json_agg(read_as order by id))
      from pages where site_key = ${key} and read_as is not null) end as lists
    from sites where key = ${key}`);
  const { stamp = null, lists = [] } = rows[0] ?? {};
  const folds = lists ? new Folds(Int32Array.from(lists[0] ?? []), Int32Array.from(lists[1] ?? [])) : known!.folds;
  remembered.delete(key);
  remembered.set(key, { stamp, folds });
  if (remembered.size > SITES_REMEMBERED) remembered.delete(remembered.keys().next().value!);
  return folds;
}

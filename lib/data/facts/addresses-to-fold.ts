import { and, eq, sql, type SQL } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { pages } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import type { ParameterVerdict } from '@/lib/analysis/judge-parameters';
import { LEFT_OUT } from '@/lib/analysis/page-identity';
import { parametersOf } from '@/lib/analysis/parameters';
import { judgeSiteParameters, loadRelatedAddresses } from './site-parameters';
import { isAnyOf, type AddressRow } from './stored-addresses';

/** The verdicts that a site's addresses were folded by. */
export interface Verdicts {
  verdicts: ParameterVerdict[];
  /** How many more addresses may come in before the parameters are judged again. */
  allowance: number;
}

/** Below this many irregular addresses, judging them all takes no time. */
const MANY = 2000;
const GROWTH_ALLOWED = 0.05;

/** The same for all addresses that could be one page. What is not ASCII is dropped, as its case depends on the locale. */
const FAMILY = sql.raw(`host || rtrim(regexp_replace(lower(path), '[^ -~]|/(index|default)[.][a-z]+$', '', 'g'), '/')`);

/** The families of the changed addresses. Null where a move or a new parameter ties them to the rest. */
async function loadFamilies(
  db: Database,
  site: Site,
  changedIds: number[],
  among: SQL,
  { verdicts }: Verdicts,
): Promise<AddressRow[] | null> {
  const { rows } = await db.execute<{ families: string[] }>(sql`
    select json_agg(distinct ${FAMILY}) as families from pages where site_key = ${site.key} and ${isAnyOf(changedIds)}`);
  const isInFamily = sql`${FAMILY} = any(${sql.param(rows[0]!.families)}::text[])`;
  const related = await loadRelatedAddresses(db, site, sql`${among} and ${isInFamily}`);
  const judged = new Set(verdicts.map(({ name }) => name));
  const isSettled = ({ movedTo, suffix }: AddressRow): boolean =>
    movedTo === null && parametersOf(suffix).every(({ name }) => judged.has(name));
  if (!related.every(isSettled)) return null;
  const leadsHere = sql`moved_to is not null and moved_to = any(${`{${related.map(({ id }) => id).join()}}`}::int[])`;
  return (await db.$count(pages, and(eq(pages.siteKey, site.key), leadsHere))) > 0 ? null : related;
}

/**
 * The addresses that must be folded anew, and the verdicts to fold them by. A sync adds a few addresses with every day,
 * so a site that has very many keeps its `earlier` verdicts until it has grown by a twentieth.
 */
export async function addressesToFold(
  db: Database,
  site: Site,
  changedIds?: number[],
  earlier?: Verdicts,
): Promise<Verdicts & { related: AddressRow[] }> {
  // Most of a wider property may be left out, and stays so while the scope does.
  const among = changedIds ? sql`(read_as is distinct from ${LEFT_OUT} or moved_to is not null)` : sql`true`;
  if (changedIds && earlier && changedIds.length <= earlier.allowance) {
    const related = await loadFamilies(db, site, changedIds, among, earlier);
    if (related) return { related, verdicts: earlier.verdicts, allowance: earlier.allowance - changedIds.length };
  }
  const related = await loadRelatedAddresses(db, site, among);
  const allowance = related.length < MANY ? 0 : related.length * GROWTH_ALLOWED;
  return { related, verdicts: judgeSiteParameters(site, related), allowance };
}

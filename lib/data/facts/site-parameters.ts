import { sql, type SQL } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { isIrregular } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import { judgeParameters, listedVerdict, type ParameterVerdict } from '@/lib/analysis/judge-parameters';
import { addressKey, withoutIndexFile, type KeepsParameter } from '@/lib/analysis/page-identity';
import { belongsTo, scopeOf } from '@/lib/analysis/site-scope';
import { findAddresses, isAnyOf, loadAddresses, type AddressRow } from './stored-addresses';

/** The irregular addresses, with every plain one that they could be read as. The rest are pages by themselves. */
export async function loadRelatedAddresses(db: Database, site: Site, among: SQL = sql`true`): Promise<AddressRow[]> {
  const irregular = await loadAddresses(db, site, sql`${isIrregular} and ${among}`);
  const targets = irregular.flatMap(({ movedTo }) => movedTo ?? []);
  const known = [...irregular, ...(targets.length > 0 ? await loadAddresses(db, site, isAnyOf(targets)) : [])];
  const plain = irregular.map(({ host, path }) => ({ host, path: withoutIndexFile(path).toLowerCase(), suffix: '' }));
  const twins = new Map(plain.map((address) => [addressKey(address), address]));
  for (const address of known) twins.delete(addressKey(address));
  const found = (await findAddresses(db, site, [...twins.values()])).filter((row) => row !== null);
  return [...new Map([...known, ...found].map((row) => [row.id, row])).values()].sort((a, b) => a.id - b.id);
}

/** Whether each parameter in the site's addresses names a page. */
export function judgeSiteParameters(site: Site, related: AddressRow[]): ParameterVerdict[] {
  if (!related.some(({ suffix }) => suffix.includes('?'))) return [];
  const scope = scopeOf(site);
  return judgeParameters(
    related.filter((address) => belongsTo(scope, address)),
    site,
  );
}

/** A parameter that the data has never shown goes by the user's choice, or else by its name. */
export function parameterRule(site: Site, verdicts: ParameterVerdict[]): KeepsParameter {
  const kept = new Map(verdicts.map(({ name, isKept }) => [name, isKept]));
  return (name) => kept.get(name) ?? listedVerdict(name, site).isKept;
}

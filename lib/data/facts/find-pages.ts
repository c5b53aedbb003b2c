import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { identityOf, LEFT_OUT, withoutIndexFile } from '@/lib/analysis/page-identity';
import { listedKind } from '@/lib/analysis/parameters';
import { parsePageAddress } from '@/lib/analysis/urls';
import { judgeSiteParameters, loadRelatedAddresses, parameterRule } from './site-parameters';
import { findAddresses, type AddressRow } from './stored-addresses';

/** The stored address that each URL or path stands for, however it is spelled. Null where the data has none. */
async function findStored(
  db: Database,
  site: Site,
  given: string[],
  isStrict: boolean,
): Promise<(AddressRow | null)[]> {
  const addresses = given.map((text) => parsePageAddress(text, site.host) ?? parsePageAddress(`/${text}`, site.host)!);
  const exact = await findAddresses(db, site, addresses);
  if (exact.every(Boolean)) return exact;

  const related = await loadRelatedAddresses(db, site);
  const verdicts = judgeSiteParameters(site, related);
  const [rule, seen] = [parameterRule(site, verdicts), new Set(verdicts.map(({ name }) => name))];
  // A pasted link may carry a tag that the data has never shown. A move must not take that guess.
  const keeps = (name: string): boolean => rule(name) && (isStrict || seen.has(name) || listedKind(name) !== null);
  const plain = addresses.map(({ host, path }) => ({ host, path: withoutIndexFile(path), suffix: '' }));
  const candidates = [...related, ...(await findAddresses(db, site, plain)).filter((row) => row !== null)];
  const byIdentity = new Map(candidates.map((row) => [identityOf(row, keeps), row]));
  return exact.map((row, at) => row ?? byIdentity.get(identityOf(addresses[at]!, keeps)) ?? null);
}

/**
 * The page that each URL or path is read as, or null. With `asStored`, the id of the address itself, even where that
 * has moved or is left out: what `setMoves` takes.
 */
export async function findPageIds(
  db: Database,
  site: Site,
  given: string[],
  { asStored = false } = {},
): Promise<(number | null)[]> {
  return (await findStored(db, site, given, asStored)).map((row) => {
    if (!row || asStored) return row?.id ?? null;
    return row.readAs === LEFT_OUT ? null : (row.readAs ?? row.id);
  });
}

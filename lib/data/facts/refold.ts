import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { eq, sql } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import { sites, type Site } from '@/db/schema/sites';
import {
  addressKey,
  followMoves,
  groupAddresses,
  isIndexFile,
  LEFT_OUT,
  type KeepsParameter,
  type PageGroup,
} from '@/lib/analysis/page-identity';
import { keepParameters } from '@/lib/analysis/parameters';
import type { PageAlias } from '@/lib/analysis/report';
import { belongsTo, scopeKey, scopeOf } from '@/lib/analysis/site-scope';
import { addressesToFold, type Verdicts } from './addresses-to-fold';
import { spellingsOf } from './load-names';
import { parameterRule } from './site-parameters';
import { isAnyOf, loadAddresses, recordAddresses, type AddressRow } from './stored-addresses';

type Reading = Pick<AddressRow, 'id' | 'readAs' | 'aliases'>;

/** Patterns are tried on each of a page's aliases. */
const MAX_ALIASES = 50;

/** The row of each group's name, which is added where no data has that very address. */
async function leadersOf(tx: Transaction, site: Site, groups: PageGroup<AddressRow>[]): Promise<AddressRow[]> {
  const names = groups.map(({ name, members }) => {
    const alike = members.filter(({ path }) => path === name.path);
    const isFolder = name.path !== '/' && !isIndexFile(name.path) && members.some(({ path }) => isIndexFile(path));
    const withSlash = isFolder || alike.some((member) => member.withSlash);
    const withoutSlash = !withSlash || alike.some((member) => member.withoutSlash);
    return { ...name, withSlash, withoutSlash, inSearch: false, inAnalytics: false };
  });
  const { ids } = await recordAddresses(tx, site, names);
  return names.map((name, at) => ({
    ...name,
    id: ids[at]!,
    searchHits: 0,
    analyticsHits: 0,
    movedTo: null,
    readAs: null,
    aliases: null,
  }));
}

/** How else a page is spelled. An ignored parameter is no part of that, or `!*?sort=*` would drop the whole page. */
function aliasesOf(page: AddressRow, members: AddressRow[], keeps: KeepsParameter): PageAlias[] | null {
  const others = members.map((member) => ({ ...member, suffix: keepParameters(member.suffix, keeps) }));
  const byAddress = Map.groupBy(others, addressKey);
  byAddress.delete(addressKey(page));
  const aliases = [...byAddress.keys()].sort().map((key) => {
    const same = byAddress.get(key)!;
    return { host: same[0]!.host, spellings: [...new Set(same.flatMap(spellingsOf))].sort() };
  });
  return aliases.length > 0 ? aliases.slice(0, MAX_ALIASES) : null;
}

async function readingsOf(
  tx: Transaction,
  site: Site,
  related: AddressRow[],
  keeps: KeepsParameter,
): Promise<Reading[]> {
  const scope = scopeOf(site);
  const groups = groupAddresses(related, keeps).filter(({ name, members }) =>
    members.some((member) => addressKey(member) !== addressKey(name)),
  );
  const leaders = await leadersOf(tx, site, groups);
  const rows = new Map(related.map((row) => [row.id, row]));
  for (const leader of leaders) {
    const { id, withSlash, withoutSlash } = leader;
    rows.set(id, { ...(rows.get(id) ?? leader), withSlash, withoutSlash });
  }
  const leaderOf = new Map(
    groups.flatMap(({ members }, at) => members.map(({ id }) => [id, leaders[at]!.id] as const)),
  );

  const pageOf = followMoves([...rows.values()], leaderOf);
  const membersOf = Map.groupBy(rows.values(), ({ id }) => pageOf.get(id)!);
  return [...membersOf].flatMap(([pageId, members]) => {
    const page = rows.get(pageId)!;
    if (!belongsTo(scope, page)) return members.map(({ id }) => ({ id, readAs: LEFT_OUT, aliases: null }));
    const aliases = members.length > 1 ? aliasesOf(page, members, keeps) : null;
    return members.map(({ id }): Reading =>
      id === pageId ? { id, readAs: null, aliases } : { id, readAs: pageId, aliases: null },
    );
  });
}

const stateOf = (site: Site): string =>
  JSON.stringify([site.foldStamp, scopeKey(site), site.keptParameters, site.ignoredParameters]);

export interface Refolded extends Verdicts {
  /** Tells whether anything else has folded the site or changed its choices since. */
  state: string;
  isChanged: boolean;
  /** Some address has come into the site, or has left it. */
  isScopeChanged: boolean;
}

/**
 * Works out which page each stored address is read as, from the site's settings, its moves and the addresses
 * themselves. No fact is rewritten, so every choice can be undone. The site must be locked. With `changedIds`, the
 * scope is taken to be as it was, and plain addresses other than those are not looked at.
 */
export async function refold(
  tx: Transaction,
  { key }: Pick<Site, 'key'>,
  changedIds?: number[],
  earlier?: Refolded,
): Promise<Refolded> {
  const site = (await tx.select().from(sites).where(eq(sites.key, key)))[0]!;
  const scope = scopeOf(site);
  const isAsItWas = earlier?.state === stateOf(site);
  const { related, ...judged } = await addressesToFold(tx, site, changedIds, isAsItWas ? earlier : undefined);
  const relatedIds = new Set(related.map(({ id }) => id));
  const mayBeOutside = scope.folder ? sql`true` : sql`host <> ${site.host}`;
  const others = await loadAddresses(
    tx,
    site,
    changedIds ? sql`${mayBeOutside} and ${isAnyOf(changedIds)}` : mayBeOutside,
  );
  const outside = others.filter((row) => !relatedIds.has(row.id) && !belongsTo(scope, row));

  const before = new Map([...related, ...outside].map((row) => [row.id, row]));
  const readings = await readingsOf(tx, site, [...before.values()], parameterRule(site, judged.verdicts));
  const changed = readings.filter(({ id, readAs, aliases }) => {
    const known = before.get(id);
    return readAs !== (known?.readAs ?? null) || !isDeepStrictEqual(aliases, known?.aliases ?? null);
  });
  if (changed.length > 0) {
    // Every row exists. An upsert finds each by its key, where a join could be planned to scan the site for each.
    await tx.execute(sql`
      insert into pages (site_key, id, host, path, seen_without_slash, seen_with_slash, read_as, aliases)
      select ${key}, id, '', '', false, false, "readAs", aliases
      from json_to_recordset(${JSON.stringify(changed)}) as given(id int, "readAs" int, aliases jsonb)
      on conflict (site_key, id) do update set read_as = excluded.read_as, aliases = excluded.aliases`);
  }
  const foldStamp = changed.length === 0 && site.foldStamp ? site.foldStamp : randomUUID();
  if (foldStamp !== site.foldStamp) await tx.update(sites).set({ foldStamp }).where(eq(sites.key, key));
  return {
    ...judged,
    state: stateOf({ ...site, foldStamp }),
    isChanged: changed.length > 0,
    isScopeChanged: changed.some(({ id, readAs }) => (readAs === LEFT_OUT) !== (before.get(id)?.readAs === LEFT_OUT)),
  };
}

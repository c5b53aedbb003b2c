import { keepParameters } from './parameters';
import type { SeenAddress } from './weigh-parameter';

export type Address = Pick<SeenAddress, 'host' | 'path' | 'suffix'>;

export interface StoredAddress extends SeenAddress {
  id: number;
  /** The page that the user has joined it to. */
  movedTo: number | null;
}

/** Addresses that are one page. */
export interface PageGroup<Member> {
  /** What the page is called. It may be an address that no row has, as `/a` is for `/a?sort=price` alone. */
  name: Address;
  members: Member[];
}

export type KeepsParameter = (name: string) => boolean;

/** In `readAs`: the address is no part of the site. */
export const LEFT_OUT = 0;

const INDEX_FILE = /\/(?:index\.(?:html?|php)|default\.aspx?)$/i;

export const isIndexFile = (path: string): boolean => INDEX_FILE.test(path);

export function withoutIndexFile(path: string): string {
  const folder = path.replace(INDEX_FILE, '') || '/';
  return isIndexFile(folder) ? path : folder;
}

export const addressKey = ({ host, path, suffix }: Address): string => `${host}${path}\n${suffix}`;

/** The same for all spellings of a page, but for those in another letter case. */
export function identityOf({ host, path, suffix }: Address, keeps: KeepsParameter): string {
  return addressKey({ host, path: withoutIndexFile(path), suffix: keepParameters(suffix, keeps, { sorted: true }) });
}

/** As Google lists it, if it does. `/index.php?id=1` keeps its file name, since `/?id=1` need not answer. */
function nameOf(members: SeenAddress[], keeps: KeepsParameter): Address {
  const names = members.map(({ host, path, suffix, inSearch, inAnalytics }) => {
    const kept = keepParameters(suffix, keeps);
    const rank = `${Number(!inSearch)}${Number(!inAnalytics)}${Number(kept !== suffix)}${path}${kept}`;
    return { rank, name: { host, path: kept.startsWith('?') ? path : withoutIndexFile(path), suffix: kept } };
  });
  return names.reduce((best, each) => (each.rank < best.rank ? each : best)).name;
}

/**
 * Puts together the addresses that differ only in an index file or in parameters that name no page. What only GA4 has
 * then joins the one Search Console page that differs from it only in case. The order of the addresses does not matter.
 */
export function groupAddresses<Member extends SeenAddress>(
  addresses: Member[],
  keeps: KeepsParameter,
): PageGroup<Member>[] {
  const byIdentity = Map.groupBy(addresses, (address) => identityOf(address, keeps));
  const alike = Map.groupBy(byIdentity, ([identity]) => identity.toLowerCase());
  return [...alike.values()].flatMap((entries) => {
    const groups = entries.map(([, members]) => members);
    const listed = groups.filter((members) => members.some(({ inSearch }) => inSearch));
    return (listed.length === 1 ? [groups.flat()] : groups).map((members) => ({
      name: nameOf(members, keeps),
      members,
    }));
  });
}

/**
 * The page that each address is read as, given its page before any move. A page moves with any of its addresses, and
 * on to the end of a chain of moves. Pages that move in a ring stay where they are.
 */
export function followMoves(addresses: StoredAddress[], pageOf: Map<number, number>): Map<number, number> {
  const own = (id: number): number => pageOf.get(id) ?? id;
  const next = new Map<number, number>();
  for (const { id, movedTo } of addresses)
    if (movedTo !== null && own(movedTo) !== own(id)) next.set(own(id), own(movedTo));

  function endOf(start: number): number {
    let page = start;
    for (let steps = 0; next.has(page); steps++) {
      if (steps === next.size) return start;
      page = next.get(page)!;
    }
    return page;
  }
  return new Map(addresses.map(({ id }) => [id, endOf(own(id))]));
}

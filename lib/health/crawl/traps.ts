export const MAX_DEPTH = 30;
export const VALUES_FOLLOWED = 25;
const MAX_FOLDERS = 12;
const DATED = /\/(19|20|21)\d\d([/-]\d\d?){1,2}\/?$/;

/** The family of addresses that may have no end, and how many of it are worth a visit. */
function familyOf({ pathname, searchParams }: URL): { name: string; room: number } | null {
  const names = [...searchParams.keys()];
  if (names.length > 1) return { name: `${pathname}?…`, room: 10 };
  // A site with plain WordPress addresses has all its pages under one parameter.
  if (names.length === 1)
    return /^(p|page_id|id)$/.test(names[0]!) ? null : { name: `${pathname}?`, room: VALUES_FOLLOWED };
  return DATED.test(pathname) ? { name: pathname.replace(DATED, '/…'), room: VALUES_FOLLOWED } : null;
}

/** Tells the links that lead into calendars, filters and ever deeper folders. Ask it once about each new address. */
export function trapDetector(): (address: string, depth: number) => boolean {
  const counts = new Map<string, number>();
  return (address, depth) => {
    const url = new URL(address);
    const folders = url.pathname.split('/').filter(Boolean);
    const repeats = [...Map.groupBy(folders, (folder) => folder).values()].some(({ length }) => length > 2);
    if (depth > MAX_DEPTH || folders.length > MAX_FOLDERS || repeats) return true;
    const family = familyOf(url);
    if (!family) return false;
    counts.set(family.name, (counts.get(family.name) ?? 0) + 1);
    return counts.get(family.name)! > family.room;
  };
}

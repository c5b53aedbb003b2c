export interface SeenAddress {
  host: string;
  path: string;
  suffix: string;
  inSearch: boolean;
  inAnalytics: boolean;
  /** Impressions a day when search data first named it, and likewise visits. Zero where that is unknown. */
  searchHits: number;
  analyticsHits: number;
}

/** One address that carries the parameter. */
export interface Use {
  address: SeenAddress;
  value: string;
  /** Its host and path. */
  place: string;
  /** The address without this parameter. */
  rest: string;
}

export type Evidence =
  | 'sorting'
  | 'constant'
  | 'random'
  | 'recurring'
  | 'spread'
  | 'optional'
  | 'needed'
  | 'paging'
  | 'indexed'
  | 'numbered'
  | 'main';

const SORT_WORD = /(?:^|[^a-z])(?:asc|desc|ascending|descending)$/i;
const SCRIPT = /^\/$|\.(?:php|aspx?|jsp|cgi|cfm|pl|do)$/i;

/** Of the traffic at its paths, the part that shows a parameter's values to be pages. */
const PAGES_SHARE = { search: 0.25, analytics: 0.6 };

/** A hash, a UUID or a time stamp. Slugs have words, and few digits among their letters. */
function looksRandom(value: string): boolean {
  if (/^\d{10,}$/.test(value)) return true;
  return /^[\w.=~-]{8,}$/.test(value) && (value.match(/\d[a-z]|[a-z]\d/gi)?.length ?? 0) >= 3;
}

const isMost = <Item>(items: Item[], holds: (item: Item) => boolean, share = 0.5): boolean =>
  items.filter(holds).length >= items.length * share;

const distinct = (uses: Use[], field: 'value' | 'place'): number => new Set(uses.map((use) => use[field])).size;

/** How a parameter's addresses lie among the site's. */
function describe(all: Use[], seenAs: (key: string) => SeenAddress[]) {
  // Google lists only what it takes for pages of their own, while GA4 often reports a path without its parameters.
  const inSearch = all.some(({ address }) => address.inSearch);
  const uses = inSearch ? all.filter(({ address }) => address.inSearch) : all;
  const own = new Set(uses.map(({ address }) => address));
  const twinsAt = (key: string): SeenAddress[] =>
    seenAs(key).filter((twin) => !own.has(twin) && (twin.inSearch || !inSearch));
  const hitsOf = (addresses: SeenAddress[]): number =>
    addresses.reduce((sum, { searchHits, analyticsHits }) => sum + (inSearch ? searchHits : analyticsHits), 0);

  const byRest = Map.groupBy(uses, ({ rest }) => rest);
  const byValue = Map.groupBy(uses, ({ value }) => value);
  const recurring = new Set(byValue.keys().filter((value) => distinct(byValue.get(value)!, 'place') > 1));
  const [hits, bareHits] = [hitsOf([...own]), hitsOf([...byRest.keys()].flatMap(twinsAt))];
  const values = [...byValue.keys()];
  return {
    inSearch,
    values,
    places: distinct(uses, 'place'),
    isOptional: isMost([...byRest.keys()], (rest) => twinsAt(rest).length > 0),
    isPathSeenBare: isMost([...new Set(uses.map(({ place }) => place))], (place) => twinsAt(place).length > 0),
    hasManyValues: isMost([...byRest.values()], (group) => distinct(group, 'value') > 1),
    splitsNothing: byRest.values().every((group) => distinct(group, 'value') === 1),
    isRecurring: isMost(uses, ({ value }) => recurring.has(value)),
    isNumbered: values.every((value) => /^\d{1,9}$/.test(value)),
    isAtScript: isMost(uses, ({ address }) => SCRIPT.test(address.path)),
    carriesTraffic: hits >= (hits + bareHits) * PAGES_SHARE[inSearch ? 'search' : 'analytics'],
  };
}

/**
 * A parameter that names pages has many values at few paths, which mean little without it. One that tags or rearranges
 * them is spread over pages that are also seen without it. `seenAs` gives the addresses under a `rest` or a `place`.
 */
export function weighParameter(all: Use[], seenAs: (key: string) => SeenAddress[]): Evidence {
  if (isMost(all, ({ value }) => SORT_WORD.test(value))) return 'sorting';
  const [allPlaces, { value: first }] = [distinct(all, 'place'), all[0]!];
  // Two scripts may each have an item 1, and every list has a page 2.
  if (distinct(all, 'value') === 1 && first !== '2' && allPlaces >= (/^\d+$/.test(first) ? 3 : 2)) return 'constant';

  const seen = describe(all, seenAs);
  const { inSearch, places, hasManyValues, isNumbered, isAtScript, carriesTraffic } = seen;
  const areListedApart = inSearch && hasManyValues && (!seen.isOptional || (places === 1 && carriesTraffic));
  const isRandom = isMost(all, ({ value }) => looksRandom(value), 0.7);
  if (isRandom && !areListedApart && (seen.isOptional || allPlaces >= 3)) return 'random';

  const numbers = isNumbered ? seen.values.map(Number) : [];
  const countsPages = numbers.some((page) => page <= 5) && numbers.every((page) => page >= 2 && page < 1000);
  if (inSearch && countsPages && seen.isOptional) return 'paging';
  if (!seen.isOptional) {
    // Two tags that come together hide each other's plain address.
    if (seen.isPathSeenBare && seen.isRecurring && !isNumbered && !isAtScript) return 'recurring';
    return places >= 3 && seen.splitsNothing && !isAtScript && !countsPages ? 'spread' : 'needed';
  }

  const isEachAPage = hasManyValues && carriesTraffic && (!seen.isRecurring || isNumbered || isAtScript);
  if (isEachAPage && (inSearch || places <= 2)) return inSearch ? 'indexed' : 'main';
  if (seen.isRecurring) return 'recurring';
  if (isNumbered && places <= 2 && (hasManyValues || (inSearch && isAtScript))) return 'numbered';
  return inSearch && hasManyValues && isAtScript && seen.values.length >= 3 ? 'indexed' : 'optional';
}

/** Whether a name that is usually a tag is an id here, as `ref` is in many catalogues. */
export function isIdDespiteName(all: Use[], seenAs: (key: string) => SeenAddress[]): boolean {
  const { inSearch, isOptional, hasManyValues, isRecurring, isAtScript, values } = describe(all, seenAs);
  return inSearch && !isOptional && hasManyValues && !isRecurring && (isAtScript || values.length >= 5);
}

import { keepParameters, listedKind, namesPage, parametersOf, type ListedKind } from './parameters';

export interface ParameterChoices {
  keptParameters: string[];
  ignoredParameters: string[];
}

export interface SeenAddress {
  host: string;
  path: string;
  suffix: string;
  inSearch: boolean;
  inAnalytics: boolean;
}

/** Whether each keeps the parameter, and its wording. */
const reasons = {
  tracking: [false, 'A known tracking tag'],
  session: [false, 'A known session or sign-in parameter'],
  sorting: [false, 'It sorts a list'],
  view: [false, 'It shows the same page in another way'],
  search: [false, 'It holds what visitors searched for'],
  page: [true, 'A known name for a page’s id'],
  paging: [true, 'It numbers the pages of a list'],
  language: [true, 'It chooses the language'],
  constant: [false, 'It has the same value on several pages'],
  random: [false, 'Its values look random'],
  recurring: [false, 'The same values turn up on several pages'],
  optional: [false, 'Its pages are also seen without it'],
  needed: [true, 'Its pages are not seen without it'],
  indexed: [true, 'Google lists its values as separate pages'],
  numbered: [true, 'It numbers the pages at one path'],
  main: [true, 'Most of the site’s addresses differ only in it'],
  unseen: [true, 'It is in none of the site’s data'],
} as const;

type Reason = keyof typeof reasons;

export interface ParameterVerdict {
  name: string;
  /** Whether it names a page. */
  isKept: boolean;
  decidedBy: 'user' | 'list' | 'data';
  /** What the list or the data says, whatever the user chose. */
  reason: string;
  isKeptByDefault: boolean;
  addresses: number;
  example: SeenAddress | null;
}

/** One address that carries the parameter. */
interface Use {
  address: SeenAddress;
  value: string;
  place: string;
  /** The address without this parameter. */
  rest: string;
}

const SORT_WORD = /(?:^|[^a-z])(?:asc|desc|ascending|descending)$/i;

/** A hash, a UUID or a time stamp. Slugs have words, and few digits among their letters. */
function looksRandom(value: string): boolean {
  if (/^\d{10,}$/.test(value)) return true;
  return /^[\w.=~-]{8,}$/.test(value) && (value.match(/\d[a-z]|[a-z]\d/gi)?.length ?? 0) >= 3;
}

const shareOf = <Item>(items: Item[], holds: (item: Item) => boolean): number =>
  items.filter(holds).length / items.length;

const distinct = (uses: Use[], field: 'value' | 'place' | 'rest'): number =>
  new Set(uses.map((use) => use[field])).size;

/**
 * A parameter that names pages has many values at few paths, which mean little without it. One that tags or rearranges
 * them is spread over pages that are also seen without it.
 */
function weigh(all: Use[], isSeenBare: (use: Use, inSearch: boolean) => boolean, addressCount: number): Reason {
  if (shareOf(all, ({ value }) => SORT_WORD.test(value)) >= 0.5) return 'sorting';
  if (distinct(all, 'value') === 1 && distinct(all, 'place') > 1 && !/^\d+$/.test(all[0]!.value)) return 'constant';

  // Google lists only what it takes for pages of their own, while GA4 often reports a path without its parameters.
  const inSearch = all.some(({ address }) => address.inSearch);
  const uses = inSearch ? all.filter(({ address }) => address.inSearch) : all;
  const groups = [...Map.groupBy(uses, ({ rest }) => rest).values()];
  const isOptional = shareOf(groups, ([use]) => isSeenBare(use!, inSearch)) >= 0.5;
  const hasManyValues = shareOf(groups, (group) => distinct(group, 'value') > 1) >= 0.5;
  const places = distinct(uses, 'place');
  const isIndexedApart = inSearch && hasManyValues && places === 1;

  if (!isIndexedApart && shareOf(all, ({ value }) => looksRandom(value)) >= 0.7) {
    if (isOptional || (distinct(all, 'place') >= 3 && !(inSearch && hasManyValues))) return 'random';
  }
  if (!isOptional) return !inSearch && places >= 5 && !hasManyValues ? 'recurring' : 'needed';
  if (inSearch && uses.every(({ value }) => /^(?:[2-9]|[1-9]\d{1,2})$/.test(value))) return 'paging';
  const isNumbered = uses.every(({ value }) => /^\d{1,9}$/.test(value));
  const byValue = Map.groupBy(uses, ({ value }) => value);
  const recurring = new Set(byValue.keys().filter((value) => distinct(byValue.get(value)!, 'place') > 1));
  if (shareOf(uses, ({ value }) => recurring.has(value)) >= 0.5) return 'recurring';
  if (inSearch && (hasManyValues || (isNumbered && places === 1))) return 'indexed';
  if (!hasManyValues) return 'optional';
  if (isNumbered && places <= 2) return 'numbered';
  return byValue.size >= 3 && uses.length * 2 > addressCount ? 'main' : 'optional';
}

function verdictFor(
  name: string,
  found: Reason,
  isListed: boolean,
  { keptParameters, ignoredParameters }: ParameterChoices,
): Omit<ParameterVerdict, 'addresses' | 'example'> {
  const [isKeptByDefault, reason] = reasons[found];
  const chosen = keptParameters.includes(name) || (ignoredParameters.includes(name) ? false : null);
  const decidedBy = chosen !== null ? 'user' : isListed ? 'list' : 'data';
  return { name, isKept: chosen ?? isKeptByDefault, decidedBy, reason, isKeptByDefault };
}

/**
 * Says of each parameter whether it names a page. `addresses` must hold every address with a parameter, and their
 * paths' plain addresses; `addressCount` is the number of all the site's.
 */
export function judgeParameters(
  addresses: SeenAddress[],
  choices: ParameterChoices,
  addressCount = addresses.length,
): ParameterVerdict[] {
  const kinds = new Map<string, ListedKind | null>();
  const kindOf = (name: string): ListedKind | null =>
    kinds.has(name) ? kinds.get(name)! : kinds.set(name, listedKind(name)).get(name)!;
  const keyOf = ({ host, path, suffix }: SeenAddress, without?: string): string =>
    host + path + keepParameters(suffix, (name) => name !== without && namesPage(kindOf(name)), { sorted: true });

  const seen = addresses.filter(({ inSearch, inAnalytics }) => inSearch || inAnalytics);
  const byKey = Map.groupBy(seen, (address) => keyOf(address));
  const isSeenBare = ({ rest, address }: Use, inSearch: boolean): boolean =>
    byKey.get(rest)?.some((twin) => twin !== address && (twin.inSearch || !inSearch)) ?? false;

  const carried = seen.flatMap((address) => parametersOf(address.suffix).map((each) => ({ ...each, address })));
  return [...Map.groupBy(carried, ({ name }) => name)].map(([name, own]): ParameterVerdict => {
    const kind = kindOf(name);
    const weighed = (): Reason => {
      const uses = own.map(({ address, value }) => {
        return { address, value, place: address.host + address.path, rest: keyOf(address, name) };
      });
      return weigh(uses, isSeenBare, addressCount);
    };
    // Drupal's pages are `?q=node/1`, and forums' `?s=` are sessions: these names alone settle nothing.
    const isIndexedSearch = kind === 'search' && own.some(({ address }) => address.inSearch);
    const found = kind === null || isIndexedSearch ? weighed() : kind;
    return { ...verdictFor(name, found, found === kind, choices), addresses: own.length, example: own[0]!.address };
  });
}

/** For a parameter that no stored address has. */
export function listedVerdict(name: string, choices: ParameterChoices): ParameterVerdict {
  return { ...verdictFor(name, listedKind(name) ?? 'unseen', true, choices), addresses: 0, example: null };
}

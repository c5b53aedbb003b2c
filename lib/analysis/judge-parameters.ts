import {
  isNeverStored,
  keepParameters,
  listedKind,
  namesPage,
  parametersOf,
  type ListedKind,
  type Parameter,
} from './parameters';
import { isIdDespiteName, weighParameter, type SeenAddress } from './weigh-parameter';

export interface ParameterChoices {
  keptParameters: string[];
  ignoredParameters: string[];
}

/** Whether each keeps the parameter, and its wording. */
const reasons = {
  tracking: [false, 'A tracking tag, by its name'],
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
  spread: [false, 'It is on many pages, and tells none apart'],
  optional: [false, 'Its pages are also seen without it'],
  needed: [true, 'Its pages are not seen without it'],
  indexed: [true, 'Google lists its values as separate pages'],
  numbered: [true, 'It numbers the pages at one path'],
  main: [true, 'Its values have most of their path’s visits'],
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

/** More than any real address has. Weighing each costs a pass over all the others. */
const MAX_WEIGHED = 30;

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

/** Says of each parameter whether it names a page. `addresses` must hold all that have one, and their paths' plain ones. */
export function judgeParameters(addresses: SeenAddress[], choices: ParameterChoices): ParameterVerdict[] {
  const kinds = new Map<string, ListedKind | null>();
  const kindOf = (name: string): ListedKind | null =>
    kinds.has(name) ? kinds.get(name)! : kinds.set(name, listedKind(name)).get(name)!;
  const keyOf = ({ host, path, suffix }: SeenAddress, without?: string): string =>
    host + path + keepParameters(suffix, (name) => name !== without && namesPage(kindOf(name)), { sorted: true });

  const seen = addresses.filter(({ inSearch, inAnalytics }) => inSearch || inAnalytics);
  const byKey = Map.groupBy(seen, (address) => keyOf(address));
  const seenAs = (key: string): SeenAddress[] => byKey.get(key) ?? [];

  function reasonFor(name: string, own: (Parameter & { address: SeenAddress })[]): Reason {
    const kind = kindOf(name);
    // Drupal's pages are `?q=node/1`, and a catalogue's `?ref=A12`: where Google lists them, the name settles nothing.
    const isDoubtful = (kind === 'search' || kind === 'tracking') && own.some(({ address }) => address.inSearch);
    if (kind && (!isDoubtful || isNeverStored(name))) return kind;
    const uses = own.map(({ address, value }) => ({
      address,
      value,
      place: address.host + address.path,
      rest: keyOf(address, name),
    }));
    if (kind === 'tracking') return isIdDespiteName(uses, seenAs) ? 'needed' : kind;
    return weighParameter(uses, seenAs);
  }

  const carried = seen.flatMap((address) =>
    parametersOf(address.suffix)
      .slice(0, MAX_WEIGHED)
      .map((each) => ({ ...each, address })),
  );
  return [...Map.groupBy(carried, ({ name }) => name)].map(([name, own]): ParameterVerdict => {
    const found = reasonFor(name, own);
    return {
      ...verdictFor(name, found, found === kindOf(name), choices),
      addresses: own.length,
      example: own[0]!.address,
    };
  });
}

/** For a parameter that no stored address has. */
export function listedVerdict(name: string, choices: ParameterChoices): ParameterVerdict {
  return { ...verdictFor(name, listedKind(name) ?? 'unseen', true, choices), addresses: 0, example: null };
}

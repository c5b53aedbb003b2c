import { identityOf } from './page-identity';
import { parametersOf } from './parameters';
import type { PageAlias } from './report';
import { splitSpelling, type PageAddress } from './urls';

type Named = PageAlias & { aliases?: PageAlias[] };

type Located = Pick<PageAddress, 'host' | 'path' | 'suffix'>;

function addressOf({ host, spellings }: PageAlias): Located {
  const [path, suffix] = splitSpelling(spellings[0]!);
  return { host, path: path.replace(/(?<=.)\/$/, ''), suffix };
}

/**
 * Finds, among a site's pages, the one that an address from elsewhere stands for, such as a link or a citation. The
 * pages' own names show which parameters name a page.
 */
export function pageFinder<Page extends Named>(pages: Page[]): (address: Located) => Page | undefined {
  const named = [
    ...pages.flatMap((page) => (page.aliases ?? []).map((alias) => [addressOf(alias), page] as const)),
    ...pages.map((page) => [addressOf(page), page] as const),
  ];
  const kept = new Set(named.flatMap(([{ suffix }]) => (suffix ? parametersOf(suffix).map(({ name }) => name) : [])));
  const keyOf = (address: Located): string => identityOf(address, (name) => kept.has(name));
  const byKey = new Map(named.map(([address, page]) => [keyOf(address), page]));
  return (address) => byKey.get(keyOf(address));
}

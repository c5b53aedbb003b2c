import type { SiteScope } from './site-scope';
import { isSearchDataset, type Slice } from './slices';
import { parsePageAddress } from './urls';

/** `Page: +/blog/` is "contains". The same sign on a query is another matter, even where the query is a domain. */
const SEARCH_FILTER = /^(?:(page|seite|página|pagina|strona|sayfa|ページ|페이지|网页|страница)|[^:;]+): \+([^\s;]+)$/iu;
const ANALYTICS_FILTER =
  /^(?:host ?name (?:exactly matches|contains)|page (?:path|location)[^,;]*? (?:begins with|contains)) ([^\s,;]+)$/i;

/** Whether an export was filtered to just this site, and so holds all of its traffic and not a part. */
export function isScopeFilter({ dataset, filter }: Pick<Slice, 'dataset' | 'filter'>, scope: SiteScope): boolean {
  const [, namesPages, contained] = (isSearchDataset(dataset) && SEARCH_FILTER.exec(filter)) || [];
  const value = isSearchDataset(dataset) ? contained : ANALYTICS_FILTER.exec(filter)?.[1];
  if (!value || (contained && !namesPages && !value.includes('/'))) return false;
  const address = parsePageAddress(value.includes('/') ? value : `${value}/`, scope.host);
  return address?.host === scope.host && address.path === (scope.folder || '/') && address.suffix === '';
}

const PROPERTY = 'property ';

/** For a slice's `narrowedTo`, where an export's name says that it is of all of this host. */
export const wholeProperty = (host: string): string => PROPERTY + host;

export function namesWiderProperty({ narrowedTo = '' }: Pick<Slice, 'narrowedTo'>, scope: SiteScope): boolean {
  if (!narrowedTo.startsWith(PROPERTY)) return false;
  const host = narrowedTo.slice(PROPERTY.length);
  return host === scope.host ? scope.folder !== '' : scope.host.endsWith(`.${host}`);
}

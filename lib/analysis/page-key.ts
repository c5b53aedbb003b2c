import { identityOf } from './page-identity';
import { listedKind, namesPage } from './parameters';
import type { PageAlias } from './report';
import { literalPath, parsePageAddress } from './urls';

/** Keeps a key within what a Postgres index can hold. */
const MAX_KEY_BYTES = 2400;

/** The same for all spellings of a page, whether or not the site's data has it. Null for what is no address. */
export function pageKey(address: string, siteHost: string): string | null {
  const parsed = parsePageAddress(address, siteHost);
  const key = parsed && identityOf(parsed, (name) => namesPage(listedKind(name))).trimEnd();
  return key && new TextEncoder().encode(key).length <= MAX_KEY_BYTES ? key : null;
}

/** A stored page as an address. The data keeps neither the scheme nor `www.`, so it need not be the very one. */
export function addressOfPage({ host, spellings }: PageAlias): string {
  return `https://${host}${literalPath(spellings.at(-1)!)}`;
}

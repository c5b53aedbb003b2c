/** The proxy names the page being served in this request header, since a layout is not told. */
export const PAGE_HEADER = 'x-pagetide-page';

const ANY_ORIGIN = 'http://pagetide.invalid';

/** Where to go after signing in. Anything but a path on this server becomes the home page. */
export function localPath(given: unknown): string {
  const url = typeof given === 'string' && given.startsWith('/') ? URL.parse(given, ANY_ORIGIN) : null;
  if (url?.origin !== ANY_ORIGIN || url.pathname.startsWith('//')) return '/';
  if (url.searchParams.has('_rsc')) url.searchParams.delete('_rsc');
  return url.pathname + url.search;
}

/** The sign-in page, which leads back to `next`. */
export function signInPath(next: unknown, more: Record<string, string> = {}): string {
  const path = localPath(next);
  const query = String(new URLSearchParams({ ...more, ...(path !== '/' && { next: path }) }));
  return query ? `/sign-in?${query}` : '/sign-in';
}

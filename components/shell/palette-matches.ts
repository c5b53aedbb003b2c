import { otherViews, siteSections, titleOf, workspaceViews, type View } from './destinations';

export interface PaletteScope {
  sites: { id: string; name: string }[];
  /** The site that is open, whose views come first. */
  siteId?: string;
  hasBilling: boolean;
}

export interface Destination {
  href: string;
  title: string;
  /** Where it is: its section, and its site unless that is the open one. */
  place: string;
  terms?: string;
}

const MAX_MATCHES = 60;

const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** What the palette lists for a search. Every word must be found, so "acme pages" opens another site's view. */
export function paletteMatches(
  search: string,
  { sites, siteId, hasBilling }: PaletteScope,
  allowed: (views: View[]) => View[],
): Destination[] {
  const listed = (views: View[], place: string, base = ''): Destination[] =>
    allowed(views).map((view) => ({ href: base + view.path, title: titleOf(view), place, terms: view.terms }));
  const viewsOf = (id: string, prefix: string): Destination[] =>
    siteSections.flatMap(({ label, views }) => listed(views, prefix + label, `/sites/${id}`));
  const words = plain(search).split(/\s+/).filter(Boolean);

  function matching(destinations: Destination[]): Destination[] {
    const inTitle = ({ title }: Destination): number =>
      words.reduce((sum, word) => sum + Number(plain(title).includes(word)) + Number(plain(title).startsWith(word)), 0);
    return destinations
      .filter(({ title, place, terms = '' }) => {
        const text = plain(`${title} ${place} ${terms}`);
        return words.every((word) => text.includes(word));
      })
      .sort((a, b) => inTitle(b) - inTitle(a));
  }

  const others = sites.filter(({ id }) => id !== siteId);
  const near = matching([
    ...sites.filter(({ id }) => id === siteId).flatMap(({ id }) => viewsOf(id, '')),
    ...others.map(({ id, name }) => ({ href: `/sites/${id}`, title: name, place: 'Site' })),
    ...listed(otherViews, ''),
    ...listed(workspaceViews(hasBilling), 'Workspace'),
  ]);
  const isSearching = words.length > 0;
  // Within a site, another site's views are offered only once it is named.
  const named = sites.filter(
    ({ name }) => isSearching && (!siteId || words.some((word) => plain(name).includes(word))),
  );
  const taken = new Set(near.map(({ href }) => href));
  const far = matching(named.flatMap(({ id, name }) => viewsOf(id, `${name} · `))).filter(
    ({ href }) => !taken.has(href),
  );
  return isSearching ? [...near, ...far].slice(0, MAX_MATCHES) : near;
}

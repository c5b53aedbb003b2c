import { expect, it } from 'vitest';
import { otherViews, siteViews, viewAt, workspaceViews } from '@/components/shell/destinations';
import { paletteMatches } from '@/components/shell/palette-matches';
import { pageTemplates } from '../e2e/support/screens';

const sites = [
  { id: 'a', name: 'Acme' },
  { id: 'b', name: 'Bücher' },
];
const everything = (views) => views;
const found = (search, siteId?, allowed = everything) =>
  paletteMatches(search, { sites, siteId, hasBilling: false }, allowed).map(({ href }) => href);

it('lists only pages that exist, and has a place for each page of a site', () => {
  const pages = pageTemplates();
  const site = '/sites/[siteId]';
  const listed = [
    ...siteViews.map(({ path }) => site + path),
    ...[...workspaceViews(true), ...otherViews].map(({ path }) => path),
  ];
  expect(pages).toEqual(expect.arrayContaining(listed));
  const underDashboard = pages.filter(
    (page) => page.startsWith(site) && viewAt(siteViews, page.slice(site.length)).path === '',
  );
  expect(underDashboard.toSorted()).toEqual([site, `${site}/days`]);
  expect(viewAt(siteViews, '/content/articles/7').label).toBe('Calendar');
});

it('finds views of the open site, and of another once it is named', () => {
  expect(found('roadmap', 'a')).toEqual(['/sites/a/actions']);
  expect(found(' BUCHER  roadmap', 'a')).toEqual(['/sites/b/actions']);
  expect(found('roadmap')).toEqual(['/sites/a/actions', '/sites/b/actions']);
  expect(found('büch', 'a')[0]).toBe('/sites/b');
  expect(found('pages', 'a')[0]).toBe('/sites/a/pages');
  expect(found('billing', 'a')).toEqual([]);
});

it('offers a client nothing that is closed to them', () => {
  const forClient = (views) => views.filter(({ access }) => !access);
  for (const search of ['delivery', 'bucher delivery', 'members']) {
    expect(found(search, 'a')).toHaveLength(1);
    expect(found(search, 'a', forClient)).toEqual([]);
  }
});

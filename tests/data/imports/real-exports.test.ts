import { describe, expect, it } from 'vitest';
import { database } from '@/db/connection';
import { loadImportedKeywords, loadImportedPages } from '@/lib/data/imports/load-lists';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { realFiles, upload } from '../../support/export-files';
import { hasRealExports } from '../../support/real-exports';
import { footprint, stored } from './stored';

withDatabase({ worker: true });

async function imported(url, folders, fields = {}) {
  const owner = await newSite({ url });
  const job = await upload(owner, realFiles(...folders), fields);
  expect(job.error).toBeNull();
  return { ...owner, result: job.result };
}

describe.skipIf(!hasRealExports).concurrent('importing real exports', () => {
  it('gives the figures of a 16-month export, and changes nothing the second time', async () => {
    const folder = 'search-console/en-flexikitch-16-months';
    const owner = await imported('https://flexikitch.com.au', [folder]);
    expect((await stored(owner, 'searchSite')).sum('clicks')).toBe(22_618);
    const { rows, sum, notes, slices } = await stored(owner, 'searchPages');
    const products = rows.filter(({ path }) => path.startsWith('/products/'));
    const paths = new Set(products.map(({ path }) => path.split('?')[0]));
    expect([paths.size, sum('clicks', products), sum('impressions', products)]).toEqual([748, 6387, 520_585]);
    expect(slices).toMatchObject([{ start: '2024-12-27', end: '2026-04-26', basis: 'whole' }]);
    expect(notes).toEqual(['capped']);

    const before = await footprint(owner);
    expect((await upload(owner, realFiles(folder))).result.unchanged).toBe(true);
    expect(await footprint(owner)).toEqual(before);
  });

  it('counts the clicks of fragment rows, but not their impressions', async () => {
    const owner = await imported('https://cho-hamanako.info', ['search-console/ja-hamanako-12-months']);
    const { sum } = await stored(owner, 'searchPages');
    expect([sum('clicks'), sum('impressions')]).toEqual([17_021, 186_235]);
  });

  it('gives pages both clicks and visits from Search Console and GA4 sent together', async () => {
    const folders = ['search-console/pt-guanabara-blog-16-months', 'ga4/pt-guanabara-blog'];
    const owner = await imported('https://blog.viajeguanabara.com.br', folders);
    const [search, views, landings, sources] = await Promise.all(
      ['searchPages', 'analyticsPages', 'analyticsLandings', 'analyticsSources'].map((name) => stored(owner, name)),
    );
    expect(search.slices).toMatchObject([{ start: '2025-01-26', end: '2026-05-25' }]);
    expect(views.slices).toMatchObject([{ start: '2025-01-01', end: '2026-05-24', basis: 'filtered' }]);
    expect([views.sum('views'), sources.sum('sessions')]).toEqual([5837, 13_162]);
    expect(landings.sum('sessions')).toBeLessThan(5412);
    expect(landings.notes).toEqual(['filtered', 'sessions_repeat']);
    const top = search.rows.toSorted((a, b) => b.clicks - a.clicks)[0];
    expect(landings.rows.find(({ path }) => path === top.path).sessions).toBeGreaterThan(1000);
  });

  it('keeps three workbooks apart, and the hourly one out of whole days', async () => {
    const owner = await imported('https://impulse-english.es', ['search-console/en-impulse-xlsx']);
    expect((await stored(owner, 'searchSite')).sum('clicks')).toBe(1229);
    expect((await stored(owner, 'searchPages')).sum('clicks')).toBe(1233);
    expect((await stored(owner, 'searchPages', { start: '2026-07-03', end: '2026-07-09' })).sum('clicks')).toBe(267);
  });

  it('stores a keyword once and only the pages of a crawl', async () => {
    const keywords = await imported('https://designrush.com', ['keywords/semrush-organic-positions']);
    const list = await loadImportedKeywords(database(), keywords.site);
    expect([list.length, list.reduce((sum, { volume }) => sum + volume, 0)]).toEqual([9410, 5_249_660]);
    const crawl = await imported('https://lucidetest.netlify.app', ['crawl/fr-lucide']);
    expect(await loadImportedPages(database(), crawl.site)).toHaveLength(6);
  });

  it.each([
    ['search-console/api-date-page-query-flashcom', 'searchPages', 'clicks', 9862],
    ['search-console/api-query-page-hamanako', 'searchQueryPages', 'clicks', 1563],
    ['search-console/de-allgaeu-wings', 'searchDevices', 'clicks', 828],
    ['search-console/en-leathercompany-6-months', 'searchSite', 'clicks', 136_480],
    ['search-console/en-resaved-semicolon', 'searchSite', 'clicks', 4457],
    ['search-console/en-tjm-compare', 'searchPages', 'clicks', 705 + 808],
    ['search-console/en-weekly-chart', 'searchSite', 'clicks', 2001],
    ['search-console/es-legalhelp', 'searchCountries', 'clicks', 37],
    ['search-console/ja-hamanako-compare', 'searchPages', 'clicks', 602],
    ['search-console/pt-confenge-zip', 'searchPages', 'clicks', 10],
    ['ga4/en-flexikitch-exploration-date-channel', 'analyticsSite', 'sessions', 1_104_116],
    ['ga4/en-impulse-snapshot', 'analyticsSite', 'sessions', 1949],
    ['ga4/en-pages-and-screens', 'analyticsPages', 'views', 779],
    ['ga4/fr-snapshot', 'analyticsSources', 'sessions', 21],
    ['ga4/ja-hamanako-exploration-pivot', 'analyticsSite', 'sessions', 445],
    ['ga4/ja-hamanako-organic-landing-pages', 'searchPages', 'clicks', 182],
    ['ga4/ko-snapshot', 'analyticsSources', 'sessions', 262_526],
    ['ga4/pt-guanabara-source-medium-compare', 'analyticsSources', 'sessions', 1_410_389 + 1_546_448],
  ])('stores %s', async (folder, dataset, figure, expected) => {
    const fields = { allowOtherDomain: 'true', start: '2026-03-08', end: '2026-03-14' };
    const { sum, slices } = await stored(await imported('https://example.com', [folder], fields), dataset);
    expect(sum(figure)).toBe(expected);
    expect(slices.filter(({ basis }) => basis === 'filtered')).toEqual([]);
  });
});

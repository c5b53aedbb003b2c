import { describe, expect, it } from 'vitest';
import { database } from '@/db/connection';
import { findSubject } from '@/lib/traffic/reports/find-subject';
import { withDatabase } from '../../support/database';
import { realFiles, searchTable } from '../../support/export-files';
import { hasRealExports } from '../../support/real-exports';
import { caseFile, ga4, noteOf, siteWith } from './page-cases';

withDatabase({ worker: true });

const HOME = 'https://example.com';

const pagesTable = (clicks) =>
  searchTable(
    'Pages.csv',
    'Top pages',
    Object.entries(clicks).map(([page, count]) => [HOME + page, count, count * 10, 3]),
  );

describe.concurrent('what is one page', () => {
  it('keeps the parameters that name a page', async () => {
    const site = await siteWith(HOME, caseFile('query-string-pages/Pages.csv'));
    await site.api.post(`${site.path}/clusters`, { name: 'Posts', patterns: ['/?p=*'] });
    expect(await site.pages('clicks')).toEqual({
      '/': 10,
      '/?p=11': 300,
      '/?p=12': 50,
      '/thread.php?t=1': 40,
      '/thread.php?t=2': 20,
    });
    expect((await site.report()).clusters).toMatchObject([{ pages: 2, clicks: 350 }]);

    await site.add(caseFile('query-string-pages/qp.csv'));
    const { page } = await findSubject(site.actor, { siteId: site.site.id, page: `${HOME}/?utm_source=x&p=11` });
    expect((await site.api.get(`${site.path}/queries?page=${page}`)).data).toMatchObject([{ query: 'brew oolong' }]);
  });

  it('keeps hash routes', async () => {
    const site = await siteWith(HOME, caseFile('hash-routes/ga.csv'));
    expect(await site.pages('views')).toEqual({ '/#/home': 50, '/#/plans': 30, '/#!/help': 20 });
  });

  it.each([
    ['Pages.csv', 'ga.csv'],
    ['ga.csv', 'Pages.csv'],
  ])('joins letter case and index files, from %s and then %s', async (...names) => {
    const site = await siteWith(HOME, ...names.map((name) => caseFile(`case-and-index/${name}`)));
    expect(await site.pages('views')).toEqual({ '/Guides/TeaPots': 140, '/shop/': 80 });
    expect(await site.page('/shop/')).toMatchObject({ clicks: 50, spellings: ['/shop/', '/shop/index.html'] });
    expect(noteOf(await site.report(), 'unmatched_pages')).toBeUndefined();
  });

  it('parts them again when a second Search Console page makes the join a guess, until that is undone', async () => {
    const site = await siteWith(HOME, pagesTable({ '/Tea': 5 }), ga4(['Page path', 'Views'], ['/tea', 9]));
    const { id } = await site.add(pagesTable({ '/Tea': 5, '/TEA': 1 }));
    expect(await site.pages('views')).toEqual({ '/Tea': 0, '/TEA': 0, '/tea': 9 });
    await site.api.delete(`${site.path}/imports/${id}`);
    expect(await site.pages('views')).toEqual({ '/Tea': 9 });
  });

  it('lists a page’s spellings', async () => {
    const site = await siteWith(HOME, caseFile('slash-variants/Pages.csv'));
    expect(await site.page('/a/')).toMatchObject({ clicks: 43, impressions: 500, spellings: ['/a', '/a/'] });
  });

  it('counts sessions from assistants’ bare tags', async () => {
    const site = await siteWith(HOME, caseFile('ai-bare-tags/ga.csv'));
    const { totals, assistants } = await site.report();
    expect(totals.aiReferralShare).toBe(0.45);
    expect(assistants.map(({ name, sessions }) => [name, sessions])).toEqual([
      ['ChatGPT', 30],
      ['Claude', 10],
      ['Gemini', 5],
    ]);
  });

  it('shows what it made of each parameter, and applies the user’s choice to stored rows but not to snapshots', async () => {
    const site = await siteWith(
      HOME,
      pagesTable({
        '/mug': 1,
        '/mug?variant=1': 2,
        '/mug?variant=2&srsltid=AfmB': 4,
        '/f.php?t=1': 8,
        '/f.php?t=2': 16,
      }),
    );
    const before = { '/mug': 7, '/f.php?t=1': 8, '/f.php?t=2': 16 };
    expect(await site.pages('clicks')).toEqual(before);
    expect((await site.page('/mug')).spellings).toEqual(['/mug', '/mug?variant=1', '/mug?variant=2']);
    expect((await site.addresses()).parameters).toMatchObject([
      { name: 't', isKept: true, decidedBy: 'data', addresses: 2, example: '/f.php?t=1' },
      { name: 'variant', isKept: false, decidedBy: 'list', isStored: true },
      { name: 'srsltid', isKept: false, isStored: false },
    ]);
    await site.api.finished(await site.api.post(`${site.path}/analyses`, {}));
    const inSnapshot = async () => (await site.api.get(`${site.path}/pages?snapshot=latest`)).data;
    const then = await inSnapshot();

    await site.choose({ keptParameters: ['Variant'], ignoredParameters: ['?t='] });
    expect(await site.pages('clicks')).toEqual({ '/mug': 1, '/mug?variant=1': 2, '/mug?variant=2': 4, '/f.php': 24 });
    expect(await inSnapshot()).toEqual(then);
    expect((await site.api.get(`${site.path}/report?snapshot=latest`)).snapshot.isOutdated).toBe(true);
    const oldPage = `${site.path}/pages/${then[0].id}`;
    expect(await site.api.get(`${oldPage}?snapshot=latest`)).toMatchObject({ label: '/f.php?t=2', clicks: 16 });
    expect(await site.api.get(oldPage)).toMatchObject({ label: '/f.php', clicks: 24 });

    await site.choose({ keptParameters: [], ignoredParameters: [] });
    expect(await site.pages('clicks')).toEqual(before);
  });

  it('says how many clicks found no GA4 page, and gives such pages no false zero', async () => {
    const site = await siteWith(
      HOME,
      caseFile('query-string-pages/Pages.csv'),
      ga4(['Page path', 'Views'], ['/', 900]),
    );
    expect(noteOf(await site.report(), 'unmatched_pages')).toMatch(
      /^410 clicks \(97\.6%\) went to 4 pages .* query string/,
    );
    expect(await site.pages('views')).toMatchObject({ '/': 900, '/?p=11': null });
  });

  it('counts ids within each site, so that no limit is shared', async () => {
    const [first, second] = [await siteWith(HOME), await siteWith(HOME)];
    const highest = 2 ** 31 - 1;
    await database().$client.query(
      `with page as (insert into pages (site_key, id, host, path, seen_without_slash, seen_with_slash) values ($1, $2, 'example.com', '/', true, false))
       insert into terms values ($1, $2, 'tea')`,
      [first.site.key, highest],
    );
    await second.add(caseFile('query-string-pages/qp.csv'));
    for (const list of ['pages', 'queries']) {
      const ids = (await second.api.get(`${second.path}/${list}`)).data.map(({ id }) => Number(id));
      expect([ids.length, Math.max(...ids) < 2 ** 30]).toEqual([3, true]);
    }
  });

  it.skipIf(!hasRealExports).each([
    ['en-flexikitch-16-months', 'flexikitch.com.au', []],
    ['en-leathercompany-6-months', 'leathercompany.co.uk', ['page']],
    ['ja-hamanako-12-months', 'cho-hamanako.info', ['area']],
  ])('judges the parameters of %s', async (folder, host, kept) => {
    const site = await siteWith(`https://${host}`);
    await site.add(realFiles(`search-console/${folder}`), { start: '', end: '' });
    const { parameters } = await site.addresses();
    expect(parameters.length).toBeGreaterThan(0);
    expect(parameters.filter(({ isKept }) => isKept).map(({ name }) => name)).toEqual(kept);
  });
});

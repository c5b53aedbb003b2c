import { afterEach, describe, expect, it } from 'vitest';
import { inspectPages } from '@/lib/health/index-status/inspect-pages';
import { queueDailyIndexChecks } from '@/lib/health/index-status/start-index-check';
import { query, withGoogle } from '../../data/sync/support';
import { mcpFor } from '../../mcp/support';
import { searchProperty } from '../../standins/google';
import { startWebsite } from '../../standins/website';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { searchConsoleFiles, upload } from '../../support/export-files';
import { writeDailyClicks } from '../../support/two-periods';
import { allowed } from '../support';
import { askedPaths, haveSpent, linkedSite, resultsFor } from './support';

withDatabase({ worker: true });
afterEach(() => query('delete from rate_limits'));

const www = (path) => `https://www.example.com${path}`;

async function connected(paths = ['/', '/blog/a/', '/blog/b', '/shop/c'], fields = {}) {
  const property = searchProperty({ results: resultsFor(paths.map(www)) });
  const google = await withGoogle({ search: [property] });
  return { google, property, ...(await linkedSite(property, fields)) };
}

describe('a run', () => {
  it('asks in Google’s own spelling, and gives the verdicts by page, reason and cluster', async () => {
    const { property, api, path, run, get } = await connected();
    const blog = await api.post(`${path}/clusters`, { name: 'Blog', patterns: ['/blog/*'] });
    property.usualVerdict = (url) => (url.startsWith('https://www.') ? 'indexed' : 'unknown');
    property.setVerdict(www('/blog/a/'), 'noindex');
    property.setVerdict(www('/shop/c'), 'duplicate', www('/'));
    expect(await run()).toMatchObject({ status: 'done', result: { checked: 4, waiting: 0 } });

    const { data } = await get();
    expect(data.map(({ url, isIndexed }) => [url, isIndexed])).toEqual([
      [www('/blog/a/'), false],
      [www('/shop/c'), false],
      [www('/'), true],
      [www('/blog/b'), true],
    ]);
    expect(data[1]).toMatchObject({
      reason: 'Duplicate, Google chose different canonical than user',
      cause: 'duplicate',
      googleCanonical: www('/'),
      declaredCanonical: www('/shop/c'),
      isCanonicalOverruled: true,
      lastCrawledAt: '2026-12-01T08:15:00.000Z',
      checkedAt: expect.any(String),
    });
    expect((await get(`?cluster=${blog.id}&isIndexed=false`)).data).toEqual([data[0]]);
    expect(await get('/summary')).toMatchObject({
      indexedShare: 0.5,
      inspectionsLeft: 1996,
      canonicalsOverruled: 1,
      clusters: [
        { name: 'Blog', indexed: 1, reasons: [{ cause: 'noindex', pages: 1 }] },
        { id: 'unclustered', indexed: 1, reasons: [{ cause: 'duplicate', pages: 1 }] },
      ],
      days: [{ indexed: 2, notIndexed: 2 }],
    });
  });

  it('spends a short budget on what fell, then conversion pages, then top pages', async () => {
    const paths = ['/top', '/second', '/fell', '/buy', '/rest'];
    const { property, run, write } = await connected(paths, { conversionPages: ['/buy'] });
    await writeDailyClicks(write, { '/top': [90, 90], '/second': [60, 55], '/fell': [20, 2] });
    await haveSpent(property, 1597);
    expect((await run()).result).toEqual({ checked: 3, waiting: 2 });
    expect(askedPaths(property).sort()).toEqual(['/buy', '/fell', '/top']);
  });

  it('reports the sitemaps’ errors, and the listed pages that never had an impression', async () => {
    const web = await allowed(startWebsite({}, { listed: ['/', '/products/tent', '/forgotten'] }));
    const property = searchProperty({ siteUrl: `${web.url}/`, results: [] });
    const inner = { path: `${web.url}/pages.xml.gz`, errors: '2', contents: [{ type: 'web', submitted: '3' }] };
    property.sitemaps = [{ path: `${web.url}/index.xml`, children: [inner] }];
    property.setVerdict(`${web.url}/forgotten`, 'discovered');
    await withGoogle({ search: [property] });
    const owner = await linkedSite(property, { url: web.url });
    await upload(owner, searchConsoleFiles({ origin: web.url }));
    await owner.run();
    const { sitemap } = await owner.get('/summary');
    expect(sitemap).toMatchObject({ pages: 3, neverSeen: 1, period: { start: '2026-03-01' }, problems: [] });
    expect(sitemap.submitted).toMatchObject([{ isIndex: true }, { url: inner.path, errors: 2, pages: 3 }]);
    expect((await owner.get('/never-seen')).data).toMatchObject([
      { url: `${web.url}/forgotten`, reason: 'Discovered - currently not indexed' },
    ]);

    web.set('/pages.xml.gz', (response) => response.writeHead(404).end());
    await owner.run();
    expect((await owner.get('/summary')).sitemap).toMatchObject({ pages: 3, problems: [expect.stringMatching(/404/)] });
  });

  it('finds the sitemap of a site with no connection', async () => {
    const web = await allowed(startWebsite({}, { listed: ['/', '/a'] }));
    const { api, path } = await newSite({ url: web.url });
    await api.finished(await api.post(`${path}/index-status/runs`));
    const summary = await api.get(`${path}/index-status/summary`);
    expect(summary).toMatchObject({ indexedShare: null, sitemap: { pages: 2, neverSeen: null, submitted: null } });
  });

  it('passes over one address that Google refuses, but fails when access is lost', async () => {
    const { google, run, get } = await connected();
    google.fail('inspect', 'invalid', { when: ({ body }) => body.inspectionUrl === www('/blog/b') });
    expect((await run()).result).toEqual({ checked: 3, waiting: 1 });
    google.heal();
    google.fail('inspect', 'notInProperty');
    expect((await run()).error.code).toBe('google_access_lost');
    expect(await get('/summary')).toMatchObject({ indexed: 3, problem: { code: 'google_access_lost' } });
    google.heal();
    await run();
    expect(await get('/summary')).toMatchObject({ indexed: 4, problem: null });
  });

  it('waits when another tool has spent the quota, and nobody asks meanwhile', async () => {
    const { google, property, start, waiting, check } = await connected(['/']);
    property.spentElsewhere = 2000;
    expect((await waiting(await start())).message).toContain('Other tools');
    expect((await check('/')).body.error.code).toBe('google_quota');
    expect(google.requests.filter(({ api }) => api === 'inspect')).toHaveLength(1);
  });

  it('comes once in each of Google’s days, and fetches nothing from a site that submitted no sitemap', async () => {
    const { api, path, get } = await connected(['/']);
    async function runsAfterTick() {
      await queueDailyIndexChecks();
      const { data } = await api.get(`${path}/jobs?kind=index-check`);
      await api.finished({ jobId: data[0].id });
      return data.length;
    }
    expect([await runsAfterTick(), await runsAfterTick()]).toEqual([1, 1]);
    const midnight = `date_trunc('day', now(), 'America/Los_Angeles')`;
    await query(`update index_states set queued_at = ${midnight}`);
    expect(await runsAfterTick()).toBe(1);
    await query(`update index_states set queued_at = ${midnight} - interval '1 second'`);
    expect(await runsAfterTick()).toBe(2);
    expect(await get('/summary')).toMatchObject({ indexed: 1, sitemap: { problems: [] } });
  });
});

describe('one page', () => {
  it('keeps each verdict that differs from the one before', async () => {
    const { property, check, get } = await connected();
    for (const verdict of ['indexed', 'indexed', 'noindex']) {
      property.setVerdict(www('/blog/a/'), verdict);
      expect((await check('blog/a')).body).toMatchObject({ url: www('/blog/a/'), cause: verdict });
    }
    const history = (await get('/history?page=/blog/a')).data;
    expect(history).toMatchObject([{ isIndexed: false, wasIndexed: true }, { wasIndexed: null }]);
    expect((await get('/history')).data).toEqual([history[0]]);
  });

  it('is not called a redirect when Google only prefers another spelling', async () => {
    const { property, check } = await connected([]);
    property.setVerdict('https://example.com/new', 'redirect', www('/new/'));
    expect((await check('/new')).body).toMatchObject({ url: www('/new/'), isIndexed: true });
  });

  it('can be checked with what routine and changed pages must leave, and no further', async () => {
    const { property, site, check } = await connected();
    const ask = (request) => inspectPages(site, { changed: [], ...request }, AbortSignal.timeout(20_000));
    await haveSpent(property, 1849);
    expect(await ask({ others: [www('/')] })).toMatchObject({ checked: 0, halt: { isBudget: true } });
    expect(await ask({ changed: [www('/'), www('/blog/b')] })).toMatchObject({ checked: 1, halt: { isBudget: true } });
    await haveSpent(property, 1999);
    expect((await check('/shop/c')).status).toBe(200);
    expect((await check('/shop/c')).body.error.message).toContain('2,000 a day');
    expect(property.inspections).toHaveLength(2);
  });

  it('is refused by name where Google cannot be asked, and no verdict is made up', async () => {
    const { property, check, get } = await connected();
    property.setVerdict(www('/blog/b'), 'none');
    for (const page of ['https://other.example/', 'ftp://example.com/a'])
      expect((await check(page)).body.error.message).toContain('a path of example.com');
    expect((await check('/blog/b')).body.error.message).toContain('no verdict');
    expect((await get()).data).toEqual([]);
    const { api, path } = await newSite();
    const { body } = await api.request('POST', `${path}/index-status/checks`, { page: '/' });
    expect(body.error.message).toContain('no Search Console property');
  });

  it('is asked about by an assistant with the default tools, though it has had no traffic', async () => {
    const owner = await connected();
    const mcp = await mcpFor(owner);
    owner.property.setVerdict('https://example.com/new', 'discovered');
    expect((await mcp.fail('get_page_detail', { page: '/new' })).remedy).toContain('check_index');
    const answer = await mcp.call('get_page_detail', { page: '/new', check_index: true });
    expect(answer).toMatchObject({
      label: '/new',
      clicks: null,
      indexStatus: { isIndexed: false, cause: 'discovered' },
    });
    expect(await mcp.call('get_page_detail', { page: '/new' })).toEqual(answer);
    expect(await mcp.call('get_page_detail', { page: '/new', check_index: true })).toEqual(answer);
    expect(owner.property.inspections).toHaveLength(1);

    owner.google.fail('search', 'noAccess');
    const { indexStatus, notes } = await mcp.call('get_page_detail', { page: '/other', check_index: true });
    expect([indexStatus, notes[0].code]).toEqual([null, 'google_access_lost']);
  });

  it('is forgotten with the site’s other data from Google', async () => {
    const { api, path, check, get } = await connected();
    await check('/');
    await api.delete(`${path}/sources?deleteData=true`);
    expect([(await get()).data, (await get('/history?page=/')).data]).toEqual([[], []]);
  });
});

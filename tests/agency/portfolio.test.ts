import { describe, expect, it } from 'vitest';
import { database, transaction } from '@/db/connection';
import { googleConnections, siteSources } from '@/db/schema/google';
import { siteSummaries } from '@/db/schema/portfolio';
import { addDays } from '@/lib/analysis/periods';
import { confineTo } from '@/lib/platform/actor';
import { today } from '@/lib/platform/clock';
import { findSite } from '@/lib/platform/verb';
import { writeFacts } from '@/lib/data/facts/write-facts';
import { getPortfolio } from '@/lib/agency/portfolio/get-portfolio';
import { newAccount, newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { analyze, daily } from '../support/two-periods';

withDatabase({ worker: true });

/** A site whose one page had `clicks[0]` a day for four weeks, and then `clicks[1]`. */
async function addSite({ api, actor }, name, { clicks = null, daysBehind = 3, isAnalyzed = true } = {}) {
  const { id } = await api.post('/sites', { name, url: `https://${name.replace(/\W/g, '').toLowerCase()}.example` });
  const site = await findSite(actor, id);
  const end = addDays(today(), -daysBehind);
  const days = (row) =>
    clicks.flatMap((count, side) => {
      const last = addDays(end, -28 * (1 - side));
      return daily({ start: addDays(last, -27), end: last }, [
        { ...row, clicks: count, impressions: 9000, position: 5 },
      ]);
    });
  const write = () =>
    transaction(async (tx) => {
      await writeFacts(tx, site, { dataset: 'searchSite', origin: 'import', rows: days({}) });
      await writeFacts(tx, site, { dataset: 'searchPages', origin: 'import', rows: days({ page: '/a' }) });
    });
  if (clicks) await write();
  if (clicks && isAnalyzed) await analyze({ api, path: `/sites/${id}` });
  return id;
}

describe('the portfolio', () => {
  it('puts what needs attention first, with the figures of each latest analysis', async () => {
    const account = await newAccount();
    const { api, actor } = account;
    await addSite(account, 'Growing', { clicks: [100, 120] });
    await addSite(account, 'Slipping', { clicks: [100, 99] });
    await addSite(account, 'Unread', { clicks: [5, 5], isAnalyzed: false });
    await addSite(account, 'Empty');
    await addSite(account, 'Old', { clicks: [100, 10], daysBehind: 40 });
    const fallen = await addSite(account, 'Fallen', { clicks: [400, 40] });
    const siteId = await addSite(account, 'Cut off', { clicks: [100, 100] });
    const consent = {
      googleUserId: '1',
      email: 'a@example.com',
      grants: [],
      sealedTokens: '',
      consentedAt: new Date(),
    };
    const [connection] = await database()
      .insert(googleConnections)
      .values({ ...consent, workspaceId: actor.workspaceId, isExpired: true })
      .returning();
    await database().insert(siteSources).values({ siteId, kind: 'ga4', connectionId: connection.id, property: '1' });

    const portfolio = await api.get('/portfolio');
    expect(portfolio.data.map(({ name, standing }) => `${name}: ${standing}`)).toEqual([
      'Cut off: disconnected',
      'Fallen: urgent',
      'Old: stale',
      'Empty: no_data',
      'Unread: not_analyzed',
      'Slipping: fine',
      'Growing: fine',
    ]);
    expect(portfolio).toMatchObject({ total: 7, needingAttention: 5 });
    const { findings } = await api.get(`/sites/${fallen}/briefings/latest`);
    expect(portfolio.data[1].analysis).toMatchObject({
      value: 28 * 40,
      previous: 28 * 400,
      change: -0.9,
      sparkline: Array(28).fill(40),
      finding: { priority: 'P0', title: findings.find(({ priority }) => priority === 'P0').title },
    });
    expect(portfolio.data[2].sources).toMatchObject([{ source: 'Search Console', isStale: true }]);

    // The summaries are a cache, so sites from before it existed come out the same.
    await database().delete(siteSummaries);
    expect(await api.get('/portfolio')).toEqual(portfolio);
    expect(await getPortfolio(confineTo(actor, [fallen]), {})).toMatchObject({ total: 1, data: [{ name: 'Fallen' }] });
  });

  it('follows new data and new analyses', async () => {
    const owner = await newSite();
    const row = async () => (await owner.api.get('/portfolio')).data[0];
    expect((await row()).standing).toBe('no_data');
    await owner.write(
      'searchSite',
      daily({ start: addDays(today(), -30), end: addDays(today(), -3) }, [{ clicks: 2, impressions: 9 }]),
    );
    expect((await row()).standing).toBe('not_analyzed');
    await analyze(owner);
    expect(await row()).toMatchObject({ standing: 'fine', analysis: { value: 56, change: null } });
  });

  it('shows the sum of the pages, named as that, for a site with no totals', async () => {
    const owner = await newSite();
    const days = (back, clicks) =>
      daily({ start: addDays(today(), -back - 27), end: addDays(today(), -back) }, [
        { page: '/a', clicks },
        { page: '/b', clicks },
      ]);
    await owner.write('searchPages', [...days(31, 100), ...days(3, 60)]);
    await analyze(owner);
    const [row] = (await owner.api.get('/portfolio')).data;
    expect(row).toMatchObject({ standing: 'urgent', analysis: { level: 'page', value: 3360, previous: 5600 } });
    expect(row.analysis.sparkline).toEqual(Array(28).fill(120));
  });

  it('searches names and hosts without regard to accents, and pages without skipping', async () => {
    const account = await newAccount();
    for (const name of ['Café 100%', 'Bakery', 'Garage']) await addSite(account, name);
    const names = async (query) => (await account.api.get(`/portfolio?${query}`)).data.map(({ name }) => name);
    expect(await names('search=CAFE')).toEqual(['Café 100%']);
    expect(await names('search=%25')).toEqual(['Café 100%']);
    expect(await names('search=garage.example')).toEqual(['Garage']);
    expect([...(await names('limit=2')), ...(await names('limit=2&cursor=2'))]).toEqual([
      'Café 100%',
      'Bakery',
      'Garage',
    ]);
  });
});

describe('copying clusters', () => {
  const clusters = ['Blog', 'Shop', 'Docs', 'Help'].map((name) => ({ name, patterns: [`/${name.toLowerCase()}/*`] }));

  it('adds those that are new and leaves the site’s own', async () => {
    const owner = await newSite();
    const fromSiteId = await addSite(owner, 'Model');
    await owner.api.post(`/sites/${fromSiteId}/clusters/bulk`, { clusters });
    await owner.api.post(`${owner.path}/clusters`, { name: 'blog', patterns: ['/news/*'] });
    expect((await owner.api.post(`${owner.path}/clusters/copy`, { fromSiteId })).skipped).toEqual(['Blog']);
    expect((await owner.api.get(`${owner.path}/clusters`)).data).toMatchObject([
      { patterns: ['/news/*'] },
      ...clusters.slice(1),
    ]);
  });

  it('takes nothing from another workspace, and nothing where the plan has no room for all', async () => {
    const [owner, stranger] = [await newSite({ plan: 'free' }), await newSite()];
    await stranger.api.post(`${stranger.path}/clusters/bulk`, { clusters });
    const copy = (fields) => owner.api.request('POST', `${owner.path}/clusters/copy`, fields);
    expect((await copy({ fromSiteId: stranger.site.id })).status).toBe(404);
    const { siteId: fromSiteId } = await owner.api.finished(await owner.api.post('/sites/sample'));
    expect((await copy({ fromSiteId })).status).toBe(402);
    expect((await owner.api.get(`${owner.path}/clusters`)).data).toEqual([]);
    const [first] = (await owner.api.get(`/sites/${fromSiteId}/clusters`)).data;
    expect((await copy({ fromSiteId, clusterIds: [first.id] })).body.added).toMatchObject([{ name: first.name }]);
  });
});

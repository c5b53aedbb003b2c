import { describe, expect, it } from 'vitest';
import { newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { analyze, before, daily, now, writeDailyClicks } from '../support/two-periods';

withDatabase({ worker: true });

async function redFlags(clicksByPage, settings = {}, prepare = async () => {}) {
  const owner = await newSite(settings);
  await writeDailyClicks(owner.write, clicksByPage);
  await owner.api.post(`${owner.path}/clusters`, { name: 'Blog', patterns: ['/blog/*'] });
  await prepare(owner);
  const { snapshot, briefing } = await analyze(owner);
  const flags = briefing.findings.filter(({ section }) => section === 'redFlags');
  return { snapshot, flags, labels: flags.map(({ priority, kind }) => `${priority} ${kind}`) };
}

describe('red flags', () => {
  it.each([
    [{ '/blog/a': [100, 20], '/shop': [100, 100] }, ['P0 site_clicks_fell', 'P0 cluster_fell']],
    [{ '/blog/a': [100, 70], '/shop': [400, 400] }, ['P1 cluster_fell']],
    [{ '/blog/a': [500, 500], '/shop': [10, 3] }, ['P2 page_fell']],
    [{ '/blog/a': [100, 95], '/shop': [100, 130] }, []],
  ])('are ranked by what is at stake: %j', async (clicks, expected) => {
    const { labels } = await redFlags(clicks);
    expect(labels.toSorted()).toEqual(expected.toSorted());
  });

  it('are raised by the sum of the pages where no site totals are stored, unless vanity pages make the fall', async () => {
    const siteFlags = async (settings) => {
      const owner = await newSite(settings);
      const rows = (clicks) =>
        ['/jobs/a', '/jobs/b', '/c'].map((page) => ({ page, clicks: page === '/c' ? 20 : clicks }));
      await owner.write('searchPages', [...daily(before, rows(100)), ...daily(now, rows(60))]);
      return (await analyze(owner)).briefing.findings.filter(({ kind }) => kind === 'site_clicks_fell');
    };
    expect(await siteFlags()).toMatchObject([
      { priority: 'P0', summary: expect.stringContaining('pages in the export fell 36.4%, from 6,160 to 3,920') },
    ]);
    expect(await siteFlags({ vanityFilters: ['/jobs/*'] })).toEqual([]);
  });

  it('fall to a cluster’s pages where five other clusters have the cluster flags', async () => {
    const names = ['a', 'b', 'c', 'd', 'e', 'f'];
    const clicks = Object.fromEntries(names.map((name, index) => [`/${name}/page`, [200 - index * 20, 10]]));
    const addClusters = ({ api, path }) =>
      api.post(`${path}/clusters/bulk`, { clusters: names.map((name) => ({ name, patterns: [`/${name}/*`] })) });
    const { flags } = await redFlags(clicks, {}, addClusters);
    const titles = (wanted) => flags.filter(({ kind }) => kind === wanted).map(({ title }) => title);
    expect(titles('cluster_fell')).toHaveLength(5);
    expect(titles('page_fell')).toEqual(['/f/page is losing clicks']);
  });

  it('are not raised by a tiny sample', async () => {
    expect((await redFlags({ '/blog/a': [1, 0] })).labels).toEqual([]);
  });

  it('are not raised by vanity pages, which stay in every total', async () => {
    const { labels, snapshot } = await redFlags(
      { '/blog/meme': [300, 10], '/blog/a': [50, 50] },
      { vanityFilters: ['*meme*'] },
    );
    expect(labels).toEqual([]);
    expect([snapshot.totals.clicks, snapshot.clusters[0].clicks]).toEqual([60 * 28, 60 * 28]);
  });

  it('are raised by a conversion page, though a vanity filter covers it', async () => {
    const { labels } = await redFlags(
      { '/promo/signup': [20, 5], '/blog/a': [500, 500] },
      { vanityFilters: ['/promo/*'], conversionPages: ['/promo/signup'] },
    );
    expect(labels).toEqual(['P0 conversion_page_fell']);
  });

  it('suspect tracking where GA4 collapses and search holds', async () => {
    const breakTag = ({ write }) =>
      write('analyticsSite', [...daily(before, [{ sessions: 200 }]), ...daily(now, [{ sessions: 20 }])]);
    expect((await redFlags({ '/blog/a': [100, 100] }, {}, breakTag)).labels).toEqual(['P0 tracking_suspect']);
  });

  it('take no advice from vanity pages', async () => {
    const owner = await newSite({ vanityFilters: ['/meme'] });
    const row = (period, page, clicks, impressions) => ({ ...period, page, clicks, impressions, position: 3 });
    const pages = [
      row(before, '/meme', 2000, 20_000),
      row(now, '/meme', 500, 5000),
      row(before, '/shop', 600, 6000),
      row(now, '/shop', 300, 6000),
    ];
    await owner.write('searchPages', pages);
    await owner.write(
      'searchSite',
      pages.map(({ page, ...rest }) => rest),
    );
    const flag = (await analyze(owner)).briefing.findings.find(({ kind }) => kind === 'site_clicks_fell');
    expect(flag.action).toMatch(/\/shop.*CTR fell from 10.0% to 5.0%/);
  });

  it('do not take a page that an export cut off for one that vanished', async () => {
    const owner = await newSite();
    const rows = [
      { ...before, page: '/a', clicks: 900 },
      { ...before, page: '/b', clicks: 900 },
      { ...now, page: '/b', clicks: 900 },
    ];
    await owner.write('searchPages', rows, { notes: [{ code: 'capped', message: 'Cut off.' }] });
    expect((await analyze(owner)).briefing.findings.filter(({ priority }) => priority)).toEqual([]);
  });
});

describe('the pulse', () => {
  it('compares the pages of an export that has no chart', async () => {
    const owner = await newSite();
    await owner.write('searchPages', [
      { ...before, page: '/a', clicks: 808 },
      { ...now, page: '/a', clicks: 705 },
    ]);
    expect((await analyze(owner)).briefing.findings[0].summary).toContain('fell 12.7%, from 808 to 705');
  });
});

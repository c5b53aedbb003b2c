import { describe, expect, it } from 'vitest';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { analyze, before, daily, now, writeDailyClicks } from '../../support/two-periods';

withDatabase({ worker: true });

const addClusters = ({ api, path }, patternsByName) =>
  api.post(`${path}/clusters/bulk`, {
    clusters: Object.entries(patternsByName).map(([name, patterns]) => ({ name, patterns })),
  });

describe('a snapshot', () => {
  it('recomputes rates from sums, and reconciles clusters with the site total', async () => {
    const owner = await newSite({ conversionPages: ['/pricing/'] });
    await owner.write('searchSite', [{ ...now, clicks: 200, impressions: 5000, position: 7 }]);
    await owner.write('searchPages', [
      { ...now, page: '/blog/a', clicks: 90, impressions: 1000, position: 2 },
      { ...now, page: '/blog/tents', clicks: 10, impressions: 4000, position: 12 },
      { ...now, page: '/pricing', clicks: 30, impressions: 500, position: 1 },
    ]);
    await owner.write('analyticsPages', [
      { ...now, page: '/blog/a/', views: 300, keyEvents: 9 },
      { ...now, page: '/pricing', views: 80, keyEvents: 1 },
    ]);
    await owner.write('analyticsLandings', [
      { ...now, page: '/blog/a', term: 'google / organic', sessions: 90, engagedSessions: 27, keyEvents: 2 },
      { ...now, page: '/blog/tents', term: 'claude.ai / referral', sessions: 10, engagedSessions: 9, keyEvents: 1.5 },
      { ...now, page: '/pricing', term: 'bing / organic', sessions: 20, engagedSessions: 15, keyEvents: 4 },
      { ...now, page: '(not set)', term: '(direct) / (none)', sessions: 5, engagedSessions: 0, keyEvents: 0 },
    ]);
    await addClusters(owner, { Blog: ['/blog/*'], Tents: ['*tents*'], Empty: ['/none/*'] });

    const { snapshot } = await analyze(owner);
    expect(snapshot).toMatchObject({
      ...now,
      totals: { clicks: 200, views: 380, sessions: 125, aiReferralShare: 0.08 },
    });
    expect(snapshot.clusters).toMatchObject([
      {
        pages: 2,
        clicks: 100,
        impressions: 5000,
        ctr: 0.02,
        position: 10,
        views: 300,
        sessions: 100,
        bounceRate: 0.64,
        keyEvents: 3.5,
        aiReferralShare: 0.1,
        change: null,
      },
      { pages: 1, clicks: 10 },
      { pages: 0, clicks: 0, ctr: null, position: null, bounceRate: null, aiReferralShare: null },
    ]);
    expect(snapshot.unclustered).toMatchObject({ pages: 1, clicks: 30 });
    expect(snapshot.reconciliation).toMatchObject({
      overlap: { pages: 1, clicks: 10, sessions: 10 },
      unlisted: { clicks: 70, impressions: -500, sessions: 5 },
    });
    expect(snapshot.assistants).toMatchObject([{ name: 'Claude', sessions: 10 }]);
    expect(snapshot.conversionPages).toMatchObject([
      { views: 80, bounceRate: 0.25, sources: [{ name: 'bing / organic', sessions: 20 }] },
    ]);
  });

  it('leaves unknown what no dataset gives, and never derives site totals from pages', async () => {
    const owner = await newSite();
    await owner.write('searchPages', [{ ...now, page: '/a', clicks: 5, impressions: 50, position: 3 }]);
    const { snapshot } = await analyze(owner);
    expect(snapshot.totals).toMatchObject({ clicks: null, sessions: null });
    expect(snapshot.unclustered).toMatchObject({
      clicks: 5,
      views: null,
      sessions: null,
      bounceRate: null,
      aiReferralShare: null,
    });
    expect(snapshot.notes.map(({ code }) => code)).toEqual(['stale', 'no_comparison', 'no_site_totals']);
  });

  it('covers every page, and gives no percentage for growth from nothing', async () => {
    const owner = await newSite();
    const longTail = Array.from({ length: 3000 }, (_, index) => ({
      ...now,
      page: `/tail/${index}`,
      clicks: 1,
      impressions: 1,
    }));
    await owner.write('searchPages', [
      ...longTail,
      { ...before, page: '/old', clicks: 40 },
      { ...now, page: '/old', clicks: 30 },
    ]);
    await addClusters(owner, { Tail: ['/tail/*'], Old: ['/old'] });
    expect((await analyze(owner)).snapshot.clusters).toMatchObject([
      { pages: 3000, clicks: 3000, previous: { clicks: 0 }, change: { clicks: null } },
      { change: { clicks: -0.25 } },
    ]);
  });

  it('outlives edits, deletes and new data, while live views use today’s patterns', async () => {
    const owner = await newSite();
    const { api, path } = owner;
    await writeDailyClicks(owner.write, { '/a/1': [1, 2], '/b/1': [3, 4] });
    const [edited, deleted] = (await addClusters(owner, { A: ['/a/*'], B: ['/b/*'] })).data;
    const { snapshot } = await analyze(owner);

    await api.put(`${path}/clusters/${edited.id}`, { name: 'All', patterns: ['/*'] });
    await api.delete(`${path}/clusters/${deleted.id}`);
    await writeDailyClicks(owner.write, { '/a/1': [10, 20], '/b/1': [30, 40] });

    expect(await api.get(`${path}/snapshots/${snapshot.id}`)).toEqual({ ...snapshot, isOutdated: true });
    expect((await api.get(`${path}/pages?snapshot=${snapshot.id}&cluster=${deleted.id}`)).data).toMatchObject([
      { path: '/b/1', clicks: 4 * 28 },
    ]);
    expect((await api.get(`${path}/report`)).clusters).toMatchObject([{ name: 'All', clicks: 60 * 28 }]);
    expect((await api.get(`${path}/trend?cluster=${edited.id}`)).points[0]).toMatchObject({
      start: before.start,
      clicks: 40,
    });
    expect((await api.get(`${path}/trend?cluster=${deleted.id}&snapshot=${snapshot.id}`)).points).toHaveLength(56);
    await analyze(owner);
    expect((await api.get(`${path}/snapshots`)).data.map(({ clusterCount }) => clusterCount)).toEqual([1, 2]);
  });

  it('is refused at once where there is nothing to analyze', async () => {
    const { api, path, write } = await newSite();
    const refusal = async (body) => (await api.request('POST', `${path}/analyses`, body)).body.error.message;
    expect(await refusal({})).toContain('no data yet');
    await write('searchPages', [{ ...now, page: '/a', clicks: 1 }]);
    expect(await refusal({ start: now.start, end: '2026-07-05' })).toContain('never split into days');
    expect(await refusal({ start: now.end, end: now.start })).toContain('after the end');
    expect(await refusal({ start: '2026-02-30', end: now.end })).toContain('real date');
    expect((await api.request('GET', `${path}/snapshots/latest`)).status).toBe(404);
  });
});

describe('drilling down', () => {
  it('goes from a cluster to its pages to their queries, sorted by change if asked', async () => {
    const owner = await newSite();
    const { api, path } = owner;
    await writeDailyClicks(owner.write, { '/a/big': [50, 50], '/a/fading': [20, 5], '/b': [9, 1] });
    const pairs = (fading) => [
      { page: '/a/fading', term: 'steady', clicks: 3, impressions: 10, position: 2 },
      { page: '/a/fading', term: '100% fading', clicks: fading, impressions: 30, position: 6 },
      { page: '/b', term: 'steady', clicks: 1, impressions: 5, position: 9 },
    ];
    await owner.write('searchQueryPages', [...daily(before, pairs(10)), ...daily(now, pairs(1))]);
    const [cluster] = (await addClusters(owner, { A: ['/a/*'] })).data;

    const pages = await api.get(`${path}/pages?cluster=${cluster.id}&order=loss`);
    expect(pages).toMatchObject({
      data: [{ path: '/a/fading' }, { path: '/a/big' }],
      totals: { pages: 2, clicks: 55 * 28 },
    });
    const queries = async (filter) => (await api.get(`${path}/queries?page=${pages.data[0].id}&${filter}`)).data;
    expect(await queries('order=loss')).toMatchObject([
      { query: '100% fading', clicks: 28, change: { clicks: -0.9 } },
      { query: 'steady', clicks: 84, position: 2 },
    ]);
    expect(await queries('search=%25')).toHaveLength(1);
  });

  it('says so where nothing links queries to pages, and offers those with similar words', async () => {
    const { api, path, write } = await newSite();
    await write('searchPages', [{ ...now, page: '/the-winter-tent-guide', clicks: 5 }]);
    await write(
      'searchQueries',
      ['best winter tent', 'the winter boots'].map((term) => ({ ...now, term, clicks: 1 })),
    );
    const [page] = (await api.get(`${path}/pages`)).data;
    expect(await api.get(`${path}/queries?page=${page.id}`)).toMatchObject({
      data: [],
      notes: [{ code: 'no_query_pages' }],
    });
    expect((await api.get(`${path}/pages/${page.id}/similar-queries`)).data).toMatchObject([
      { query: 'best winter tent' },
    ]);
  });
});

import { eq } from 'drizzle-orm';
import { beforeAll, describe, expect, it } from 'vitest';
import { bandsOf } from '@/components/report/cluster-bands';
import { database } from '@/db/connection';
import { sites } from '@/db/schema/sites';
import { snapshotTrends } from '@/db/schema/snapshots';
import { sum } from '@/lib/analysis/statistics';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { readPdf } from '../../support/pdf';
import { analyze, daily, now, writeDailyClicks } from '../../support/two-periods';
import { campingSite } from '../queries/camping-site';

withDatabase({ worker: true });

const range = `start=${now.start}&end=${now.end}`;
const firstDay = ({ clusters }) => clusters.map(({ name, values, stacked }) => [name, values[0], stacked?.[0]]);
const clicksOf = ({ points }) => sum(points.map(({ clicks }) => clicks));

/** Guides lie within Blog. */
async function nestedSite() {
  const owner = await newSite();
  await writeDailyClicks(owner.write, { '/blog/a': [9, 10], '/blog/guides/b': [1, 4], '/shop': [2, 2], '/': [1, 1] });
  const patterns = { Blog: '/blog/*', Guides: '/blog/guides/*', Shop: '/shop', Empty: '/none' };
  const clusters = Object.entries(patterns).map(([name, pattern]) => ({ name, patterns: [pattern] }));
  const [blog] = (await owner.api.post(`${owner.path}/clusters/bulk`, { clusters })).data;
  return { ...owner, blog, get: (route) => owner.api.get(owner.path + route) };
}

describe('all clusters over time', () => {
  let site;
  beforeAll(async () => (site = await nestedSite()));

  it('add up to their rows, while the stack counts a shared page once', async () => {
    const [trends, report] = [await site.get('/cluster-trends'), await site.get('/report')];
    expect(firstDay(trends)).toEqual([
      ['Blog', 14, 10],
      ['Guides', 4, undefined],
      ['Shop', 2, undefined],
      ['Empty', 0, undefined],
      ['Unclustered', 1, undefined],
    ]);
    for (const { id, clicks } of report.clusters)
      expect(sum(trends.clusters.find((cluster) => cluster.id === id).values)).toBe(clicks);
    const bands = bandsOf(trends);
    expect(bands.map(({ label }) => label)).toEqual(['Rest of Blog', 'Guides', 'Shop', 'Unclustered']);
    expect(sum(bands.flatMap(({ values }) => values))).toBe(report.totals.clicks);
  });

  it('follow the filter, or say why they cannot', async () => {
    expect(firstDay(await site.get('/cluster-trends?pageMatch=guides')).slice(0, 3)).toEqual([
      ['Blog', 4, 0],
      ['Guides', 4, undefined],
      ['Shop', 0, undefined],
    ]);
    expect(firstDay(await site.get(`/cluster-trends?cluster=${site.blog.id}`)).at(-1)[1]).toBe(0);
    const unknown = await site.get('/cluster-trends?country=DE');
    expect(unknown.points).toEqual([]);
    expect(unknown.notes.map(({ code }) => code)).toContain('not_filterable');
  });

  it('go by month, and refuse what cannot be stacked', async () => {
    const { points, clusters } = await site.get('/cluster-trends?interval=month&start=2026-06-01&end=2026-07-10');
    expect(points.map(({ isPartial }) => isPartial)).toEqual([false, true]);
    expect(clusters[0].values).toEqual([28 * 10 + 2 * 14, 140]);
    for (const query of ['metric=ctr', 'kind=queries&metric=views', 'interval=year'])
      expect((await site.api.request('GET', `${site.path}/cluster-trends?${query}`)).status).toBe(400);
  });
});

it('a trend by week has rates from sums, and tells a part week', async () => {
  const { api, path, write } = await newSite();
  await write('searchSite', [
    ...daily({ start: '2026-06-01', end: '2026-06-06' }, [{ clicks: 1, impressions: 10, position: 1 }]),
    ...daily({ start: '2026-06-07', end: '2026-06-08' }, [{ clicks: 4, impressions: 940, position: 11 }]),
  ]);
  expect((await api.get(`${path}/trend?interval=week`)).points).toMatchObject([
    { start: '2026-06-01', end: '2026-06-07', clicks: 10, ctr: 0.01, position: 10.4, isPartial: false },
    { start: '2026-06-08', end: '2026-06-08', clicks: 4, isPartial: true, storedDays: { search: 1, visits: 0 } },
  ]);
});

it('revenue is charted and printed in its currency', async () => {
  const { api, path, write, site } = await newSite();
  await write('analyticsLandings', daily(now, [{ page: '/a', term: 'google / organic', sessions: 9, revenue: 100.1 }]));
  await database().update(sites).set({ currency: 'INR' }).where(eq(sites.id, site.id));
  await analyze({ api, path });
  const { clusters } = await api.get(`${path}/cluster-trends?snapshot=latest&metric=revenue&interval=week`);
  expect(clusters[0].values).toEqual([700.7, 700.7, 700.7, 700.7]);
  expect((await readPdf((await api.request('GET', `${path}/snapshots/latest/pdf`)).body)).text).toContain(
    'Revenue ₹2,803',
  );
});

it('a snapshot’s charts add up to its figures after its data and patterns have changed', async () => {
  const site = await nestedSite();
  const { snapshot } = await analyze(site);
  await site.api.put(`${site.path}/clusters/${site.blog.id}`, { patterns: ['/*'] });
  await writeDailyClicks(site.write, { '/blog/a': [100, 100], '/shop': [7, 7] });

  const blog = `/trend?${range}&cluster=${site.blog.id}`;
  expect(clicksOf(await site.get(`${blog}&snapshot=latest`))).toBe(snapshot.clusters[0].clicks);
  expect(clicksOf(await site.get(`/trend?${range}&snapshot=latest`))).toBe(snapshot.totals.clicks);
  expect(firstDay(await site.get('/cluster-trends?snapshot=latest'))[0]).toEqual(['Blog', 14, 10]);
  expect(clicksOf(await site.get(blog))).toBe(107 * 28);

  // One from before days were kept lends its patterns to today's data.
  await database().delete(snapshotTrends).where(eq(snapshotTrends.snapshotId, snapshot.id));
  expect(clicksOf(await site.get(`${blog}&snapshot=latest`))).toBe(100 * 28);
  expect(firstDay(await site.get('/cluster-trends?snapshot=latest'))[0]).toEqual(['Blog', 100, undefined]);
});

it('query clusters are stacked, kept, printed and copied', async () => {
  const { add, get, api, path } = await campingSite();
  const tent = await add('Tent 天幕', ['tent']);
  await add('Cheap tent', ['[cheap tent]']);
  const live = await get('/cluster-trends?kind=queries');
  expect(firstDay(live)).toEqual([
    ['Tent 天幕', 8, 4],
    ['Cheap tent', 4, undefined],
    ['Unclustered', 13, undefined],
  ]);
  expect(firstDay(await get('/cluster-trends?kind=queries&brand=false')).at(-1)[1]).toBe(3);

  await analyze({ api, path });
  expect(await get('/cluster-trends?kind=queries&snapshot=latest')).toEqual(live);
  const trend = `/trend?${range}&queryCluster=${tent.id}`;
  expect(await get(`${trend}&snapshot=latest`)).toEqual(await get(trend));
  const { text } = await readPdf((await api.request('GET', `${path}/snapshots/latest/pdf`)).body);
  for (const part of ['Tent 天幕 2 224', '4.3 worse', 'Overlap', 'Site total 728']) expect(text).toContain(part);

  const other = await api.post('/sites', { name: 'Other', url: 'other.example' });
  await api.post(`/sites/${other.id}/query-clusters`, { name: 'cheap tent', patterns: ['own'] });
  expect(await api.post(`/sites/${other.id}/clusters/copy`, { fromSiteId: path.split('/').at(-1) })).toMatchObject({
    added: [],
    queryClusters: { added: [{ name: 'Tent 天幕', patterns: ['tent'] }], skipped: ['Cheap tent'] },
  });
});

import { sql } from 'drizzle-orm';
import { expect, it } from 'vitest';
import { database } from '@/db/connection';
import { exportTable } from '@/lib/traffic/downloads/export-tables';
import { mcpFor } from '../../mcp/support';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { file, upload } from '../../support/export-files';
import { analyze, before, now } from '../../support/two-periods';
import { campingSite } from './camping-site';

withDatabase({ worker: true });

const texts = ({ data }) => data.map(({ query }) => query);

it('clusters, overlap, the remainder and what is withheld add up to the site', async () => {
  const { add, get, actor, site } = await campingSite();
  expect(await get('/report')).not.toHaveProperty('queryReconciliation');
  await add('Tent', ['tent']);
  await add('Cheap', 'cheap\n');
  await add('Kayak', ['kayak']);
  const { queryClusters, queryReconciliation, totals } = await get('/report');
  expect(queryClusters).toMatchObject([
    { name: 'Tent', queries: 2, clicks: 8 * 28, impressions: 300 * 28, position: 7, previous: { clicks: 26 * 28 } },
    { name: 'Cheap', queries: 2, clicks: 6 * 28, ctr: 0.03, position: 10 },
    { name: 'Kayak', queries: 0, clicks: 0, position: null, change: { clicks: null } },
  ]);
  expect(queryReconciliation).toMatchObject({
    unclustered: { queries: 2, clicks: 11 * 28 },
    overlap: { queries: 1, clicks: 4 * 28, impressions: 100 * 28 },
    unlisted: { clicks: 5 * 28, impressions: 100 * 28 },
  });
  expect(totals.clicks).toBe((8 + 6 + 11 - 4 + 5) * 28);
  const csv = await exportTable(actor, { siteId: site.id, table: 'query-clusters.csv' });
  expect(await csv.toResponse({}).text()).toMatch(/\nTent,tent,2,224,8400,.*\n\(unclustered\),,2,308,/s);
});

it('a query cluster is a scope for queries, the trend and the diagnosis', async () => {
  const { add, get, api, path } = await campingSite();
  const scope = `queryCluster=${(await add('Tent', ['tent'])).id}`;
  await analyze({ api, path });
  expect(texts(await get(`/queries?${scope}&snapshot=latest`))).toEqual(['best tent', 'cheap tent']);
  expect(texts(await get('/queries?queryCluster=unclustered'))).toEqual(['larkpeak', 'cheap stove', 'content ideas']);
  const { points } = await get(`/trend?${scope}&start=${before.start}&end=${now.end}`);
  expect([points.length, points[0].clicks, points.at(-1).clicks]).toEqual([56, 26, 8]);
  expect(await get(`/diagnosis?${scope}`)).toMatchObject({
    subject: 'Tent queries',
    change: -18 * 28,
    primaryCause: 'ranking',
  });
  const empty = `queryCluster=${(await add('Kayak', ['kayak'])).id}`;
  expect(await get(`/diagnosis?${empty}`)).toMatchObject({ change: 0 });
  expect(texts(await get(`/queries?${empty}`))).toEqual([]);
  const statusOf = async (query) => (await api.request('GET', `${path}/trend?${query}`)).status;
  expect([await statusOf('queryCluster=nonsense'), await statusOf(`${scope}&query=1`)]).toEqual([404, 400]);
});

it('a filter narrows query clusters, stars and the mix, or leaves them unknown', async () => {
  const { add, get, api, path } = await campingSite();
  await add('Tent', ['tent']);
  await api.post(`${path}/starred-queries`, { query: 'best tent' });
  expect((await get('/report?queryMatch=cheap')).queryClusters).toMatchObject([{ queries: 1, clicks: 4 * 28 }]);
  expect((await get('/query-mix?brand=false')).current.clicks).toEqual({ brand: 0, nonBrand: 308 });
  expect((await get('/report?country=DE')).queryClusters).toMatchObject([{ clicks: null }]);
  expect((await get('/starred-queries?country=DE')).data).toMatchObject([{ position: null, fall: null }]);
});

it('a snapshot keeps its query clusters and their findings, and one without any still opens', async () => {
  const { add, get, api, path } = await campingSite();
  const old = (await analyze({ api, path })).snapshot;
  await database().execute(sql`update snapshots set report = report::jsonb - 'queryClusters' where id = ${old.id}`);
  expect(await get('/snapshots/latest')).toMatchObject({ queryClusters: [], isOutdated: false });
  const { id } = await add('Tent', ['tent']);
  expect(await get('/snapshots/latest')).toMatchObject({ queryClusters: [], isOutdated: true });

  const { snapshot, briefing } = await analyze({ api, path });
  expect(snapshot.isOutdated).toBe(false);
  const finding = briefing.findings.find(({ kind }) => kind === 'query_cluster_fell');
  expect(finding).toMatchObject({ priority: 'P0', title: 'Tent queries are losing clicks' });
  expect(finding.summary).toMatch(/from 728 to 224.*ranking cost.*“best tent” \(448 clicks, position 2.0 to 8.0/);
  expect(briefing.markdown).toContain(`queryCluster=${id}`);

  await api.request('DELETE', `${path}/query-clusters/${id}`);
  expect((await get('/report')).queryClusters).toEqual([]);
  expect((await get('/snapshots/latest')).queryClusters).toEqual(snapshot.queryClusters);
  expect(texts(await get(`/queries?queryCluster=${id}&snapshot=latest`))).toEqual(['best tent', 'cheap tent']);
});

it('a query that slips off a cut-off table raises no flag', async () => {
  const owner = await newSite();
  const rows = (period, terms) =>
    terms.map((term) => ({ ...period, term, clicks: 300, impressions: 900, position: 4 }));
  const notes = [{ code: 'capped', message: 'Cut off.' }];
  const both = [...rows(before, ['tent', 'red tent']), ...rows(now, ['tent', 'stove'])];
  await owner.write('searchQueries', both, { notes });
  await owner.api.post(`${owner.path}/query-clusters`, { name: 'Tent', patterns: ['tent'] });
  await owner.api.post(`${owner.path}/starred-queries`, { query: 'red tent' });
  const { snapshot, briefing } = await analyze(owner, now);
  expect(snapshot.queryClusters[0].change.clicks).toBe(-0.5);
  expect(snapshot.queryReconciliation.unlisted.clicks).toBeNull();
  expect(briefing.findings.filter(({ kind }) => kind.includes('query'))).toEqual([]);
});

it('figures are unknown on a site without queries', async () => {
  const { api, path, write } = await newSite();
  await write('searchPages', [{ ...now, page: '/a', clicks: 5, impressions: 50 }]);
  await api.post(`${path}/query-clusters`, { name: 'Tent', patterns: ['tent'] });
  expect((await api.get(`${path}/report`)).queryClusters).toMatchObject([{ queries: null, clicks: null }]);
  expect(await api.post(`${path}/query-clusters/preview`, { patterns: ['tent'] })).toMatchObject({ period: null });
});

it('bad input is refused with its cause, and a change touches only what was sent', async () => {
  const { add, get, api, path } = await campingSite();
  const { id } = await add('Tent', ['tent']);
  for (const [name, patterns, message] of [
    ['TENT', ['a'], /already/],
    ['A', [], /at least one/],
    ['A', ['!cheap'], /only exclusions/],
    ['A', ['re:('], /RE2/],
    ['A', Array.from({ length: 201 }, (_, index) => `${index}*`), /200 patterns with/],
  ]) {
    const { status, body } = await api.request('POST', `${path}/query-clusters`, { name, patterns });
    expect([status, body.error.message]).toEqual([400, expect.stringMatching(message)]);
  }
  await api.put(`${path}/query-clusters/${id}`, { name: 'Shelter' });
  expect((await get('/query-clusters')).data).toEqual([{ id, name: 'Shelter', patterns: ['tent'] }]);
});

it('the preview names matches, idle patterns and overlaps', async () => {
  const { add, api, path } = await campingSite();
  const { id } = await add('Tent', ['tent']);
  const patterns = ['cheap', 'kayak', '!stove', '!larkpeak'];
  expect(await api.post(`${path}/query-clusters/preview`, { patterns })).toEqual({
    period: now,
    queries: 1,
    clicks: 112,
    share: 4 / 21,
    topQueries: [{ query: 'cheap tent', clicks: 112 }],
    unmatched: ['kayak', '!larkpeak'],
    overlaps: [{ id, name: 'Tent', queries: 1 }],
  });
  expect((await api.post(`${path}/query-clusters/preview`, { patterns, queryClusterId: id })).overlaps).toEqual([]);
});

it('a keyword topic becomes a cluster of exactly its keywords', async () => {
  const owner = await campingSite();
  const { api, path, get } = owner;
  await upload(owner, [file('keywords.csv', 'Keyword,Volume\nbest tent,900\nbest tents,500')]);
  const { runId } = (await api.finished(await api.post(`${path}/keywords/runs`))).result;
  const groups = (await get(`/keywords/runs/${runId}/groups`)).data;
  const { topicId } = groups.find(({ keywords }) => keywords.some(({ keyword }) => keyword === 'best tent'));
  const own = groups.filter((group) => group.topicId === topicId).flatMap(({ keywords }) => keywords);
  const cluster = await api.post(`${path}/keywords/runs/${runId}/topics/${topicId}/query-cluster`, {});
  expect(cluster.patterns.toSorted()).toEqual(own.map(({ keyword }) => `[${keyword}]`).sort());
  expect(texts(await get(`/queries?queryCluster=${cluster.id}`))).toContain('best tent');
});

it('the default MCP tools save, report, diagnose and delete one', async () => {
  const owner = await campingSite();
  const mcp = await mcpFor(owner, { toolsets: null });
  const call = (name, args) => mcp.call(name, { site_id: owner.site.id, ...args });
  await call('save_cluster', { kind: 'queries', name: 'Tent', patterns: ['stove'] });
  await call('save_cluster', { kind: 'queries', name: 'tent', patterns: ['tent'] });
  expect(await call('get_cluster_performance')).toMatchObject({ clusters: [], queryClusters: [{ clicks: 224 }] });
  expect((await call('get_cluster_performance', { query_cluster: 'tent' })).queries).toHaveLength(2);
  expect(await call('get_diagnosis', { query_cluster: 'Tent' })).toMatchObject({ change: -504 });
  await call('delete_cluster', { kind: 'queries', cluster: 'Tent' });
  expect((await owner.get('/query-clusters')).data).toEqual([]);
});

it('queries divide by brand and by position, for each period and day', async () => {
  const { add, get } = await campingSite();
  const mix = await get('/query-mix');
  expect(mix.current).toEqual({
    ...now,
    clicks: { brand: 280, nonBrand: 308 },
    queries: { top3: 1, top10: 2, top20: 1, beyond: 1 },
  });
  expect(mix.points).toHaveLength(56);
  expect(mix.points[0]).toMatchObject({ clicks: { brand: 10, nonBrand: 29 }, queries: { top3: 2, top10: 1 } });
  const { id } = await add('Tent', ['tent']);
  expect((await get(`/query-mix?queryCluster=${id}`)).previous.clicks).toEqual({ brand: 0, nonBrand: 728 });
});

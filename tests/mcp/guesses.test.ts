import { beforeAll, expect, it } from 'vitest';
import { database } from '@/db/connection';
import { actions } from '@/db/schema/actions';
import { addDays } from '@/lib/analysis/periods';
import { today } from '@/lib/platform/clock';
import { newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { before, daily, now, writeDailyClicks } from '../support/two-periods';
import { mcpFor } from './support';

// Calls as a model makes them when it guesses, and what it is told when the data cannot answer.

withDatabase();

let owner, mcp;
beforeAll(async () => {
  owner = await newSite();
  await writeDailyClicks(owner.write, { '/blog/tents': [40, 10], '/shop/stoves': [20, 20] });
  const rows = [
    { term: 'winter tents', page: '/blog/tents', clicks: 3, impressions: 200, position: 8 },
    { term: 'camp stoves', page: '/shop/stoves', clicks: 2, impressions: 200, position: 9 },
  ];
  const both = (some) => [...daily(before, some), ...daily(now, some)];
  await owner.write('searchQueryPages', both(rows));
  await owner.write('searchQueries', both(rows.map(({ page, ...row }) => row)));
  await owner.write('analyticsSite', both([{ sessions: 5, engagedSessions: 2, keyEvents: 1, views: 9 }]));
  await owner.api.post(`${owner.path}/clusters`, { name: 'Blog', patterns: ['/blog/*'] });
  mcp = await mcpFor(owner);
});

const dates = { startDate: now.start, endDate: now.end };
const search = { ...dates, dimensions: ['query', 'page'], rowLimit: 1 };
const ga4 = { ...dates, metrics: ['sessions', 'keyEvents'] };

it.each([
  ['get_search_analytics', search, { dimensions: 'query, page' }],
  ['get_search_analytics', search, { dimensions: '["query","page"]', rowLimit: '1' }],
  ['get_search_analytics', { ...search, cursor: '1' }, { cursor: 1 }],
  ['get_search_analytics', dates, { dimensions: '', cursor: '', rowLimit: null }],
  ['get_ga4_report', ga4, { metrics: 'sessions,keyEvents' }],
  ['get_ga4_report', ga4, { metrics: [{ name: 'sessions' }, { name: 'keyEvents' }] }],
  ['get_ga4_report', { ...ga4, endDate: addDays(today(), -1) }, { endDate: 'yesterday' }],
  ['get_search_analytics', { ...dates, endDate: addDays(today(), -3) }, { endDate: '3daysAgo' }],
  ['get_cluster_performance', { order: 'loss' }, { order: 'Loss', start: '', end: '' }],
  ['list_actions', { status: 'in_progress', include_guide: true }, { status: 'In Progress', include_guide: 'true' }],
])('%s reads another spelling of %j as the same: %j', async (name, args, respelt) => {
  expect(await mcp.call(name, { ...args, ...respelt })).toEqual(await mcp.call(name, args));
});

it('keeps text that looks like JSON as text, and an empty text as a value', async () => {
  expect((await mcp.call('update_site', { goals: '["grow"]' })).goals).toBe('["grow"]');
  expect((await mcp.call('update_site', { goals: '' })).goals).toBe('');
});

const future = { currentStart: '2099-01-01', currentEnd: '2099-01-02', previousStart: now.start, previousEnd: now.end };

it.each([
  ['get_search_analytics', { startDate: '2099-01-01', endDate: '2099-01-02' }, 'startDate: is in the future.'],
  ['compare_periods', future, 'currentStart: is in the future.'],
  ['get_search_analytics', { ...dates, startDate: 'May' }, 'startDate: must be a real date written as YYYY-MM-DD.'],
])('%s names the argument that is wrong, once', async (name, args, message) => {
  expect((await mcp.fail(name, args)).message).toBe(message);
});

it('says where the data begins or ends when days cannot be diagnosed', async () => {
  const noteOn = async (day) => (await mcp.call('get_diagnosis', { start: day, end: day })).notes[0].message;
  expect(await noteOn(addDays(now.end, 2))).toMatch(/The data ends on \d+ Jul 2026, so choose days up to then\.$/);
  expect(await noteOn(before.start)).toMatch(/The data begins on 1 Jun 2026\.$/);
});

it('filters keyword opportunities by cluster before any keyword run', async () => {
  const found = async (args) => (await mcp.call('get_keyword_opportunities', args)).opportunities;
  expect(await found({})).toHaveLength(2);
  expect(await found({ cluster: 'BLOG' })).toMatchObject([{ keyword: 'winter tents' }]);
  expect((await mcp.fail('get_keyword_opportunities', { cluster: 'Blgo' })).remedy).toContain('"Blog"');
  expect((await mcp.fail('get_keyword_opportunities', { min_volume: 100 })).remedy).toContain('without min_volume');
});

it('gives only remedies that can work', async () => {
  const narrow = await mcpFor(owner, { toolsets: 'performance' });
  expect((await narrow.fail('get_briefing')).remedy).toMatch(/cannot call run_analysis.*toolsets=default,setup/);
  expect((await mcp.fail('get_briefing')).remedy).not.toContain('cannot call');
  expect((await mcp.fail('get_ga4_report', { ...dates, metrics: ['totalUsers'] })).remedy).toContain('stored metrics');
  const empty = await mcpFor(await newSite());
  expect((await empty.fail('get_search_analytics', dates)).remedy).toContain('Setup → Data');
});

it('does not let a misspelt source pass for an empty board', async () => {
  const action = { key: 'k', kind: 'create', title: 'Write', detail: '', priority: 'high', effort: 'low', impact: 1 };
  await database()
    .insert(actions)
    .values({ ...action, siteId: owner.site.id, source: 'keywords', patterns: [] });
  expect((await mcp.call('list_actions', { source: 'keyword' })).notes[0].message).toContain('are: keywords.');
  expect(await mcp.call('list_actions', { source: 'keywords', status: 'dismissed' })).not.toHaveProperty('notes');
});

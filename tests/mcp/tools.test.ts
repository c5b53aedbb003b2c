import { beforeAll, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { daysEnding } from '@/lib/analysis/periods';
import { callTool } from '@/lib/mcp/call-tool';
import { workspaceTool } from '@/lib/mcp/define-tool';
import { newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { file, upload } from '../support/export-files';
import { before, daily, now, writeDailyClicks } from '../support/two-periods';
import { query } from '../data/sync/support';
import { mcpFor } from './support';

withDatabase({ worker: true });

const posts = Array.from({ length: 30 }, (_, index) => `/blog/post-${index}`);

let owner, mcp;
beforeAll(async () => {
  owner = await newSite({ name: 'Café “Tents”' });
  // Every post ties with every other, which is where paging skips rows.
  await writeDailyClicks(owner.write, {
    '/café': [40, 10],
    ...Object.fromEntries(posts.map((path) => [path, [2, 2]])),
  });
  const rows = [
    { term: 'winter tents', page: '/café', clicks: 3, impressions: 200, position: 8 },
    { term: 'winter tents', page: posts[0], clicks: 1, impressions: 100, position: 14 },
  ];
  const both = (some) => [...daily(before, some), ...daily(now, some)];
  await owner.write('searchQueryPages', both(rows));
  await owner.write('searchQueries', both([{ term: 'winter tents', clicks: 4, impressions: 250, position: 8 }]));
  await owner.api.post(`${owner.path}/clusters`, { name: 'Blog', patterns: ['/blog/*'] });
  mcp = await mcpFor(owner);
});

const period = { siteUrl: 'example.com', startDate: now.start, endDate: now.end };
const periods = {
  siteUrl: 'example.com',
  currentStart: now.start,
  currentEnd: now.end,
  previousStart: before.start,
  previousEnd: before.end,
};

it.each([
  ['get_cluster_performance', { cluster: 'blog', limit: 7 }, 'pages', 30],
  ['list_pages', { limit: 7 }, 'pages', 31],
  ['get_search_analytics', { ...period, dimensions: ['page'], rowLimit: 7 }, 'rows', 31],
  ['compare_periods', { ...periods, dimension: 'page', rowLimit: 7 }, 'rows', 31],
])('%s pages through tied rows, with the period and notes on each page', async (name, args, list, count) => {
  const seen = [];
  for (let cursor; cursor !== null;) {
    const page = await mcp.call(name, { ...args, cursor });
    expect(page).toMatchObject({ ...now, notes: expect.any(Array) });
    seen.push(...page[list].map((row) => row.label ?? row.key ?? row.keys[0]));
    cursor = page.nextCursor;
  }
  expect([seen.length, new Set(seen).size]).toEqual([count, count]);
});

it('knows a site, a page and a query as a user would name them', async () => {
  for (const site_id of [owner.site.id, 'café “tents”', 'https://www.example.com/', 'sc-domain:example.com', null])
    expect((await mcp.call('get_site', { site_id })).id).toBe(owner.site.id);
  for (const page of ['/café', 'café', 'https://www.example.com/caf%C3%A9/?utm=1'])
    expect(await mcp.call('get_page_detail', { page })).toMatchObject({
      label: '/café',
      clicks: 280,
      previous: { clicks: 1120 },
      queries: [{ clicks: 84 }],
    });
  expect(await mcp.call('get_query_detail', { query: 'Winter  Tents' })).toMatchObject({
    clicks: 112,
    pages: [
      { label: '/café', clicks: 84, position: 8 },
      { label: posts[0], clicks: 28, position: 14 },
    ],
  });
});

it('diagnoses one day against its weekday, within four weeks of trend', async () => {
  const day = { start: now.start, end: now.start };
  const { previous, change, causes, trend } = await mcp.call('get_diagnosis', day);
  expect([previous.start, change]).toEqual(['2026-06-22', -30]);
  expect(causes.reduce((sum, { clicks }) => sum + clicks, 0)).toBe(-30);
  expect([trend.length, trend.at(-2).clicks, trend.at(-1)]).toMatchObject([28, 100, { ...day, clicks: 70 }]);
});

it('sums the trend of a long period into weeks, losing no click', async () => {
  const long = await newSite();
  await long.write('searchSite', daily(daysEnding(now.end, 400), [{ clicks: 3, impressions: 9, position: 4 }]));
  const { trend } = await (await mcpFor(long)).call('get_diagnosis', daysEnding(now.end, 182));
  expect([trend.length, trend.reduce((sum, { clicks }) => sum + clicks, 0)]).toEqual([52, 3 * 364]);
});

describe('failures', () => {
  it.each([
    ['get_cluster_performance', { start_date: now.start }, 'no argument "start_date"', 'start, end'],
    ['get_cluster_performance', { start: now.start }, 'both start and end', 'Correct the arguments'],
    ['get_cluster_performance', { start: '2026-02-30', end: now.end }, 'start: must be a real date', 'Correct'],
    ['get_cluster_performance', { cluster: 'Blgo' }, 'Cluster not found', '"Blog"'],
    ['get_cluster_performance', { site_id: 'other.example' }, 'Site not found', 'list_sites'],
    ['get_page_detail', { page: '/nowhere' }, 'Page not found', 'get_search_analytics'],
    ['get_query_detail', { query: 'a\0b' }, 'not text', 'Correct'],
    ['get_briefing', {}, 'not been analyzed', 'run_analysis'],
    ['get_roadmap', {}, 'Keyword run not found', 'kind "keywords"'],
    ['run_sync', {}, 'no Google property', 'Setup → Data'],
    ['update_action_status', { action_id: '7', status: 'done' }, 'todo, in_progress, completed', 'Correct'],
    ['delete_site', { confirm_name: 'Another' }, 'not this site’s name', 'Ask the user'],
  ])('%s with %o names the cause and a remedy', async (name, args, message, remedy) => {
    expect(await mcp.fail(name, args)).toMatchObject({
      message: expect.stringContaining(message),
      remedy: expect.stringContaining(remedy),
    });
  });

  it('that are ours are logged and stay opaque', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    const run = () => Promise.reject(new Error('password=secret'));
    const tool = workspaceTool({
      name: 'broken',
      verb: { access: 'read' },
      input: z.object({}),
      output: z.object({}),
      run,
    });
    const { isError, content } = await callTool(tool, {}, { actor: owner.actor, site: null, tools: [tool] });
    expect([isError, content[0].text.includes('secret'), logged.mock.calls.length]).toEqual([true, false, 1]);
    logged.mockRestore();
  });
});

it('writes go through the verbs, say what they replaced, and are audited as MCP', async () => {
  const account = await newSite({ conversionPages: ['/old'], goals: 'Grow' });
  const { call } = await mcpFor(account);
  const updated = await call('update_site', {
    conversion_pages: ['https://example.com/pricing?x=1'],
    notes: 'Be brief.',
  });
  expect(updated.replaced).toEqual({ conversionPages: ['/old'], writerNotes: '' });
  expect(await account.api.get(account.path)).toMatchObject({
    conversionPages: ['/pricing'],
    goals: 'Grow',
    writerNotes: 'Be brief.',
  });

  const { id } = await call('save_cluster', { name: 'Docs', patterns: ['/docs/*'] });
  expect(await call('save_cluster', { name: 'docs', patterns: ['/help/*'] })).toMatchObject({
    id,
    name: 'Docs',
    replaced: { patterns: ['/docs/*'] },
  });
  await call('save_cluster', { cluster: 'Docs', name: 'Help' });
  expect((await account.api.get(`${account.path}/clusters`)).data).toEqual([
    { id, name: 'Help', patterns: ['/help/*'] },
  ]);
  expect(await query(`select from audit_events where site_id = $1 and via = 'mcp'`, account.site.id)).toHaveLength(4);
});

it('finds keyword opportunities before a keyword run, and more after one', async () => {
  const early = await mcp.call('get_keyword_opportunities');
  expect(early).toMatchObject({ opportunities: [{ keyword: 'winter tents', volume: null }] });
  expect(early.notes[0].code).toBe('no_keyword_run');

  await upload(owner, [file('list.csv', 'Keyword,Volume\nhammock reviews,900\nlantern fuel,40')]);
  const { jobId } = await mcp.call('run_analysis', { kind: 'keywords' });
  expect((await mcp.call('get_job', { job_id: jobId, wait_seconds: 45 })).status).toBe('done');
  const keywordsFor = async (args) =>
    (await mcp.call('get_keyword_opportunities', args)).opportunities.map(({ keyword }) => keyword).sort();
  expect(await keywordsFor({})).toEqual(['hammock reviews', 'lantern fuel', 'winter tents']);
  expect(await keywordsFor({ min_volume: 100 })).toEqual(['hammock reviews']);
  await mcp.call('save_cluster', { name: 'Café', patterns: ['/café'] });
  expect([await keywordsFor({ cluster: 'Café' }), await keywordsFor({ cluster: 'Blog' })]).toEqual([
    ['winter tents'],
    [],
  ]);
  const { topic } = (await mcp.call('get_keyword_opportunities', { min_volume: 100 })).opportunities[0];
  expect(await keywordsFor({ cluster: topic })).toContain('hammock reviews');
});

it('gives the briefing without its links unless asked, and as a resource with them', async () => {
  await owner.api.finished(await mcp.call('run_analysis'));
  const { markdown } = await owner.api.get(`${owner.path}/briefings/latest`);
  const short = (await mcp.call('get_briefing')).markdown;
  expect([markdown.includes('](http'), short.includes('](http'), short.includes('1,960')]).toEqual([true, false, true]);
  const uri = `pagetide://sites/${encodeURIComponent(owner.site.name)}/briefings/latest`;
  expect((await mcp.client.readResource({ uri })).contents).toEqual([
    { uri, mimeType: 'text/markdown', text: markdown },
  ]);
});

it('serves settings and metric definitions as resources', async () => {
  const read = async (uri) => (await mcp.client.readResource({ uri })).contents[0].text;
  expect(JSON.parse(await read('pagetide://sites/example.com/settings')).clusters[0]).toMatchObject({ name: 'Blog' });
  expect(await read('pagetide://metrics')).toContain(await read('pagetide://metrics/ctr'));
  await expect(read('pagetide://metrics/users')).rejects.toThrow('The metrics are');
});

it('completes site and cluster names, and writes prompts that name only default tools', async () => {
  const ref = { type: 'ref/prompt', name: 'diagnose_drop' };
  const offered = async (name, value) =>
    (await mcp.client.complete({ ref, argument: { name, value } })).completion.values;
  expect([await offered('site', 'tent'), await offered('cluster', 'bl'), await offered('cluster', 'x')]).toEqual([
    [owner.site.name],
    ['Blog'],
    [],
  ]);

  const { names } = await mcpFor(owner, { toolsets: null });
  for (const { name } of (await mcp.client.listPrompts()).prompts) {
    const { text } = (await mcp.client.getPrompt({ name, arguments: { site: owner.site.name } })).messages[0].content;
    expect(text).toContain(owner.site.id);
    expect(names).toEqual(expect.arrayContaining(text.match(/\b[a-z]+(_[a-z]+)+\b/g)));
  }
  await expect(mcp.client.getPrompt({ name: 'plan_content', arguments: { cluster: 'None' } })).rejects.toThrow(
    '"Blog"',
  );
});

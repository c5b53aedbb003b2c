import { beforeAll, expect, it } from 'vitest';
import { allTools } from '@/lib/mcp/registry';
import { newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { daily, now, writeDailyClicks } from '../support/two-periods';
import { mcpFor } from './support';

withDatabase();

let owner, other, mcp;
beforeAll(async () => {
  owner = await newSite();
  await writeDailyClicks(owner.write, { '/blog/tents': [40, 10] });
  await owner.write('analyticsSite', daily(now, [{ sessions: 5, engagedSessions: 2, keyEvents: 1, views: 9 }]));
  other = await owner.api.post('/sites', { name: 'Other', url: 'https://other.example' });
  mcp = await mcpFor(owner);
});

const [ours, googles] = [
  { start: now.start, end: now.end },
  { startDate: now.start, endDate: now.end },
];
const periods = { currentStart: now.end, currentEnd: now.end, previousStart: now.start, previousEnd: now.start };

it.each([
  ['get_search_analytics', 'siteUrl', googles],
  ['compare_periods', 'siteUrl', periods],
  ['get_ga4_report', 'propertyId', { ...googles, metrics: ['sessions'] }],
  ['get_keyword_opportunities', 'domain', {}],
])('%s takes site_id in place of %s, and refuses two that disagree', async (name, own, args) => {
  const { id } = owner.site;
  const expected = await mcp.request(name, { ...args, [own]: id });
  expect(await mcp.request(name, { ...args, site_id: id })).toEqual(expected);
  expect(await mcp.request(name, { ...args, site_id: owner.site.name, [own]: id })).toEqual(expected);
  expect((await mcp.fail(name, { ...args, site_id: other.id, [own]: id })).message).toContain('different sites');
  const { properties, required = [] } = mcp.tools.find((tool) => tool.name === name).inputSchema;
  expect([Object.keys(properties), required.includes(own)]).toEqual([expect.arrayContaining(['site_id', own]), false]);
});

it.each([
  ['get_search_analytics', googles, ours],
  ['get_cluster_performance', ours, googles],
])('%s takes dates by either pair of names, but not two values for one', async (name, own, borrowed) => {
  const site_id = owner.site.id;
  expect(await mcp.call(name, { site_id, ...borrowed })).toEqual(await mcp.call(name, { site_id, ...own }));
  expect((await mcp.fail(name, { site_id, ...own, ...borrowed, start: now.end })).message).toContain('only one');
});

it('keeps a tool that finds its site by another id inside site_id', async () => {
  const { jobId } = await owner.api.post(`${owner.path}/analyses`);
  const args = { job_id: jobId, wait_seconds: 0 };
  expect((await mcp.fail('get_job', { ...args, site_id: other.id })).code).toBe('not_found');
  expect(await mcp.call('get_job', { ...args, site_id: owner.site.id })).toMatchObject({ siteId: owner.site.id });
});

it('reads site_id on every tool that works within a site, and finds no other workspace’s', async () => {
  const { site } = await newSite();
  for (const { name } of allTools.filter(({ wholeWorkspace }) => !wholeWorkspace)) {
    const { code, message } = await mcp.fail(name, { site_id: site.id });
    expect([name, code, message]).toEqual([
      name,
      expect.stringMatching(/not_found|bad_input/),
      expect.not.stringContaining('has no argument'),
    ]);
  }
});

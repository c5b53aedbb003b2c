import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { listTool } from '@/lib/mcp/list-tool';
import { toolReference } from '@/lib/mcp/reference';
import { allTools, defaultToolsets, toolsIn } from '@/lib/mcp/registry';
import { serverCardResponse } from '@/lib/mcp/server-card';
import { isChange } from '@/lib/platform/actor';

const defaults = toolsIn(defaultToolsets).map((tool) => listTool(tool));

it('names are unique', () => {
  expect(new Set(allTools.map(({ name }) => name)).size).toBe(allTools.length);
});

it('a tool has safety hints exactly where its verb changes something', () => {
  expect(allTools.filter(({ access, hints }) => isChange(access) !== Boolean(hints))).toEqual([]);
});

it('the default set has at most 25 tools, and is small for a model to read', () => {
  expect(defaults.length).toBeLessThanOrEqual(25);
  const read = defaults.map(({ name, description, inputSchema }) => ({ name, description, inputSchema }));
  expect(JSON.stringify(read).length).toBeLessThan(36_000);
});

it.each([
  ['list_sites', [], []],
  ['get_cluster_performance', ['site_id'], ['cluster']],
  ['get_search_analytics', ['startDate', 'endDate'], ['siteUrl', 'dimensions', 'rowLimit']],
  ['get_ga4_report', ['startDate', 'endDate', 'metrics'], ['propertyId', 'dimensions']],
  ['compare_periods', ['currentStart', 'currentEnd', 'previousStart', 'previousEnd'], ['siteUrl', 'dimension']],
  ['get_keyword_opportunities', [], ['domain', 'cluster', 'min_volume', 'limit']],
  ['list_actions', ['site_id'], ['page', 'per_page']],
  ['update_action_status', ['action_id', 'status'], []],
])('%s keeps the arguments that scripts rely on', (name, required, optional) => {
  const { inputSchema } = defaults.find((tool) => tool.name === name);
  expect(inputSchema.required ?? []).toEqual(required);
  expect(Object.keys(inputSchema.properties)).toEqual(expect.arrayContaining(optional));
});

it('the visibility tools require no site, since scripts call them with their own arguments alone', () => {
  const own = allTools.filter(({ tags }) => tags.includes('visibility')).map((tool) => listTool(tool));
  expect(own.find(({ name }) => name === 'add_direct_competitor').inputSchema.required).toEqual(['website']);
  expect(own.flatMap(({ inputSchema }) => inputSchema.required ?? [])).not.toContain('site_id');
});

describe.each(allTools)('$name', (tool) => {
  it('is described, tagged and has an example', () => {
    const { name, description, inputSchema } = listTool(tool);
    expect(name).toMatch(/^[a-z][a-z\d_]{2,63}$/);
    expect(description.length).toBeGreaterThan(30);
    expect(description.length).toBeLessThan(1024);
    expect(Object.entries(inputSchema.properties).filter(([, field]) => !field.description)).toEqual([]);
    expect([tool.tags.length, tool.examples.length]).not.toContain(0);
  });
});

it('docs/mcp-tools.md is current: `npm run docs:mcp` rewrites it', () => {
  expect(readFileSync('docs/mcp-tools.md', 'utf8')).toBe(toolReference());
});

it('the server card lists everything at the configured address, unless MCP is off', async () => {
  vi.stubEnv('PAGETIDE_URL', 'https://pagetide.test');
  vi.stubEnv('PAGETIDE_MCP_PATH', '/assistants');
  const card = await serverCardResponse().json();
  expect(card.transport.endpoint).toBe('https://pagetide.test/assistants');
  expect(card.remotes[0].supportedProtocolVersions).toEqual(expect.arrayContaining(['2026-07-28', '2024-11-05']));
  expect(card.tools.map(({ name }) => name)).toEqual(allTools.map(({ name }) => name));
  expect(card.prompts.map(({ name }) => name)).toEqual(['weekly_review', 'diagnose_drop', 'plan_content']);
  vi.stubEnv('PAGETIDE_MCP_PATH', 'off');
  expect(serverCardResponse().status).toBe(404);
});

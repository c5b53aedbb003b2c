import { describe, expect, it } from 'vitest';
import { mcpFor } from '../mcp/support';
import { withDatabase } from '../support/database';
import { analyze, daily, now } from '../support/two-periods';
import { daysAgo, newProject } from './support';

withDatabase({ worker: true });

const near = (value) => expect.closeTo(value, 2);
const answers = (prompt, texts, more = {}) => texts.map((text) => ({ prompt, engine: 'claude', text, ...more }));
const [US, THEM, BOTH, NONE] = ['Quillon is good.', 'Brevata is good.', 'Brevata beats Quillon.', 'It depends.'];

describe('the figures', () => {
  it('equal those worked out on paper', async () => {
    const { api, at, upload } = await newProject();
    await api.post(`${at}/competitors`, { website: 'brevata.example' });
    await upload([
      ...answers('A?', [US, US, BOTH, THEM], { topic: 'One' }),
      ...answers('B?', [BOTH, NONE], { topic: 'One', engine: 'openai' }),
      ...answers('C?', [THEM, THEM, THEM, NONE], { topic: 'Two' }),
      ...answers('Is Quillon good?', [US, US]),
    ]);
    const metrics = await api.get(`${at}/metrics`);
    // Residuals 1.4, 0.2 and −1.6 give a variance of 1.5 × 4.56 / 100, so 3.509 effective answers; t(2) is 4.303.
    expect(metrics.totals).toMatchObject({
      answers: 10,
      mentions: 4,
      visibilityScore: 40,
      interval: { low: near(2.71), high: near(94.105) },
      coverage: 2 / 3,
      averagePosition: 1.5,
      shareOfVoice: 0.4,
      citationRate: null,
    });
    expect(metrics.branded).toMatchObject({ answers: 2, visibilityScore: 100 });
    expect(metrics.engines).toMatchObject([
      { engine: 'claude', visibilityScore: 37.5 },
      { engine: 'openai', visibilityScore: 50 },
    ]);
    expect(metrics.topics).toMatchObject([
      { name: 'One', mentions: 4 },
      { name: 'Two', visibilityScore: 0, averagePosition: null },
    ]);
    expect((await api.get(`${at}/rankings`)).data).toMatchObject([
      { rank: 1, name: 'Brevata', visibilityScore: 60, shareOfVoice: 0.6, averagePosition: 1, coverage: 1 },
      { rank: 2, name: 'Quillon', isBrand: true },
    ]);
    expect((await api.get(`${at}/metrics?end=${daysAgo(1)}`)).totals).toMatchObject({
      answers: 0,
      visibilityScore: null,
    });
  });

  it('take neither new prompts nor a new engine for a change, and mark both', async () => {
    const { api, at, upload } = await newProject();
    const old = ['A?', 'B?', 'C?', 'D?'];
    await upload([
      ...old.flatMap((prompt) => answers(prompt, [US, NONE, NONE], { date: daysAgo(8), model: 'one' })),
      ...old.flatMap((prompt) => answers(prompt, [US, NONE, NONE], { date: daysAgo(2), model: 'two' })),
      ...old.flatMap((prompt) => answers(prompt, [US, US, US], { date: daysAgo(1), engine: 'copilot' })),
      ...answers('E?', Array(12).fill(US)),
    ]);
    const metrics = await api.get(`${at}/metrics?start=${daysAgo(6)}`);
    expect([metrics.previous.visibilityScore, metrics.totals.visibilityScore]).toEqual([near(33.33), near(77.78)]);
    expect(metrics.change).toMatchObject({ points: 0, prompts: 4, verdict: 'noise' });
    expect(metrics.marks).toEqual([
      { date: daysAgo(2), kind: 'model', label: 'Claude moved to two' },
      { date: daysAgo(1), kind: 'model', label: 'Copilot added' },
      { date: daysAgo(0), kind: 'prompts', label: '1 prompt added' },
    ]);
  });
});

it('joins citations to clusters and the briefing, and leaves earlier snapshots as they were', async () => {
  const project = await newProject();
  const { api, at, path, write, upload } = project;
  const page = (address, position) => ({
    page: `https://quillon.example${address}`,
    clicks: 10,
    impressions: 500,
    position,
  });
  await write('searchPages', daily(now, [page('/blog/café/', 8), page('/blog/late-fees', 2), page('/pricing', 9)]));
  await api.post(`${path}/clusters/bulk`, {
    clusters: [
      { name: 'Blog', patterns: ['/blog/*'] },
      { name: 'Café', patterns: ['/blog/café/'] },
    ],
  });
  const earlier = (await analyze(project)).snapshot;
  const cafe = ['https://www.quillon.example/blog/caf%C3%A9#menu', 'http://quillon.example/blog/café/?page=2'];
  await upload([
    ...answers('How do I charge late fees?', [NONE, NONE, NONE], {
      citations: [...cafe, 'https://other.example/blog/a'],
    }),
    ...answers('Any tool?', [US], { engine: 'perplexity', citations: [cafe[0], 'https://docs.quillon.example/start'] }),
  ]);
  const reopened = await api.get(`${path}/snapshots/${earlier.id}`);
  expect(reopened).toEqual({ ...earlier, isOutdated: true });
  expect(reopened).not.toHaveProperty('citations');

  const { snapshot, briefing } = await analyze(project);
  expect(snapshot).toMatchObject({
    isOutdated: false,
    clusters: [
      { name: 'Blog', clicks: 560, aiCitations: 4 },
      { name: 'Café', aiCitations: 4 },
    ],
    unclustered: { aiCitations: 1 },
    citations: { end: daysAgo(0), answers: 4, total: 5, overlap: 4 },
  });
  expect(briefing.markdown).toContain('ranks in the top 5 but is never cited');
  expect(briefing.findings.filter(({ kind }) => kind === 'ranks_but_never_cited')).toMatchObject([
    {
      title: expect.stringContaining('/blog/late-fees'),
      summary: expect.stringContaining('3 answers with sources to prompts on its subject'),
    },
  ]);
  expect((await api.get(`${at}/citations/domains`)).data).toMatchObject([
    { domain: 'quillon.example', owner: 'you', citations: 4, byEngine: { claude: 3, perplexity: 1 } },
    { domain: 'other.example', owner: 'other', citations: 3 },
    { domain: 'docs.quillon.example', owner: 'you', citations: 1 },
  ]);
  expect((await api.get(`${at}/citations/pages?cluster=${snapshot.clusters[1].id}`)).data).toMatchObject([
    { citations: 4, clusters: ['Blog', 'Café'], pageId: expect.any(String) },
  ]);
});

it('serves the same figures through the 18 tools of the MCP toolset', async () => {
  const project = await newProject();
  const mcp = await mcpFor(project, { toolsets: 'visibility', site: project.site.id });
  expect(mcp.names.toSorted()).toEqual(
    `add_direct_competitor archive_prompt create_prompt create_topic generate_actions get_competitor_rankings get_project
    get_prompt get_prompt_citations get_prompt_responses get_visibility_metrics list_actions list_direct_competitors
    list_prompts list_topics remove_direct_competitor reread_answers update_action_status`.split(/\s+/),
  );
  const topic = await mcp.call('create_topic', { name: 'Tools' });
  const { id } = await mcp.call('create_prompt', { topic_id: topic.id, content: 'A?', category: 'organic_search' });
  await project.upload([...answers('A?', [US, US, NONE]), ...answers('A?', [NONE], { date: daysAgo(7) })]);

  expect(await mcp.call('get_prompt', { prompt_id: id })).toMatchObject({ start: daysAgo(6), answers: 3, mentions: 2 });
  expect(await mcp.call('get_visibility_metrics')).toMatchObject({ totals: { visibilityScore: 50 }, series: [{}, {}] });
  const { totals, series } = await mcp.call('get_visibility_metrics', { interval: 'month' });
  expect(series.reduce((answers, month) => answers + month.answers, 0)).toBe(totals.answers);
  expect(series.every(({ date }) => date.endsWith('-01'))).toBe(true);
  expect(await mcp.call('get_prompt_responses', { prompt_id: id, per_page: 2 })).toMatchObject({
    responses: [{}, {}],
    nextPage: 2,
  });
  expect(await mcp.call('get_prompt_responses', { prompt_id: id, per_page: 2, page: 2 })).toMatchObject({
    responses: [{}],
    nextPage: null,
  });
  expect((await mcp.call('list_topics', { per_page: 150 })).topics).toHaveLength(1);
  expect((await mcp.request('list_prompts', { per_page: 51 })).isError).toBe(true);
  await project.api.finished(await mcp.call('generate_actions', { prompt_ids: [id] }));
  expect((await mcp.call('list_actions')).actions).toMatchObject([{ source: 'visibility', kind: 'publish' }]);
});

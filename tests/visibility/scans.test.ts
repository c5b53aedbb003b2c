import { eq } from 'drizzle-orm';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { database } from '@/db/connection';
import { visibilityAnswers, visibilityProjects } from '@/db/schema/visibility';
import { creditBalance } from '@/lib/accounts/billing/credits';
import { visibilityActionsJob, visibilityReadingJob, visibilityScanJob } from '@/lib/jobs/visibility-jobs';
import { runJob } from '@/lib/jobs/run-job';
import { startDueScans } from '@/lib/visibility/scans/start-scan';
import { sentimentOf, startEngines } from '../standins/engines';
import { withDatabase } from '../support/database';
import { daily, now } from '../support/two-periods';
import { newProject } from './support';

// No worker: each test makes the attempts itself, so that it can break one off.
withDatabase();

let engines;
afterAll(() => engines.stop());
beforeAll(async () => {
  engines = await startEngines();
  // Credits count only where Stripe is set up. Nothing here calls it.
  const stripe = {
    STRIPE_SECRET_KEY: 'sk_test',
    STRIPE_WEBHOOK_SECRET: 'whsec',
    STRIPE_PRICE_PRO: 'pro',
    STRIPE_PRICE_AGENCY: 'agency',
  };
  Object.assign(process.env, engines.env, stripe, { STRIPE_BASE_URL: engines.env.ANTHROPIC_BASE_URL });
});
beforeEach(() => {
  engines.asked.length = 0;
  Object.assign(engines.script, { answer: () => ({ text: 'Try Quillon.' }), structured: sentimentOf });
});

const attempt = (job, { jobId }, signal = new AbortController().signal) =>
  runJob(job, jobId, { signal, isLast: false });
const used = async ({ site }) => (await creditBalance(site.workspaceId)).used;

async function scan({ api, at }, options = {}) {
  const ticket = await api.post(`${at}/scans`, options);
  await attempt(visibilityScanJob, ticket);
  return api.get(`/jobs/${ticket.jobId}`);
}

describe('a scan', () => {
  it('asks each engine as its API wants, and keeps only the pages that were cited', async () => {
    const project = await newProject();
    const { api, at } = project;
    await project.track('Best tool?');
    await api.put(at, { country: 'de', language: 'de', focus: 'invoicing', repeats: 1 });
    engines.script.answer = () => ({
      text: 'Avoid Quillon\0.',
      cited: ['https://quillon.example/a'],
      retrieved: ['https://other.example/'],
      pauses: true,
    });
    expect(await api.get(`${at}/scans/estimate`)).toMatchObject({ calls: 4, credits: 4, creditsLeft: 30 });
    await scan(project);

    const sent = Object.fromEntries(engines.asked.map(({ engine, request }) => [engine, request]));
    for (const engine of ['claude', 'openai', 'perplexity']) {
      expect(sent[engine].tools).toMatchObject([
        { type: expect.stringMatching(/^web_search/), user_location: { country: 'DE' } },
      ]);
    }
    expect(sent.gemini).not.toHaveProperty('tools');
    expect(sent.gemini.systemInstruction.parts).toEqual([{ text: 'The user is in Germany. Answer in German.' }]);
    expect(JSON.stringify(sent)).not.toMatch(/Quillon|invoicing/);
    const stored = (await api.get(`${at}/answers`)).data.toSorted((a, b) => a.engine.localeCompare(b.engine));
    const cited = { siteCited: true, citations: [{ url: 'https://quillon.example/a' }], sentiment: 'negative' };
    expect(stored).toMatchObject([
      { model: 'claude-stand-in', ...cited },
      { model: 'gemini-stand-in', citations: null, siteCited: null, brandPresent: true },
      { model: 'gpt-stand-in', ...cited },
      { model: 'sonar-stand-in', ...cited },
    ]);
    expect(await used(project)).toBe(4);
  });

  it('goes on through one engine’s outage, soon stops calling it, and charges for no failure', async () => {
    const project = await newProject({ plan: 'pro' });
    await project.track('A?', 'B?', 'C?', 'D?', 'E?');
    engines.script.answer = (engine, prompt) =>
      engine === 'openai'
        ? { status: 401 }
        : { text: 'Try Quillon.', searchFails: prompt === 'A?', isCutOff: prompt === 'B?' };
    const { result } = await scan(project);

    expect(result.engines).toMatchObject([
      { engine: 'claude', answers: 9, failed: 6 },
      { engine: 'gemini', answers: 12, failed: 3 },
      { engine: 'openai', answers: 0, failed: 15, reason: 'OpenAI refused the key in OPENAI_API_KEY' },
      { engine: 'perplexity', answers: 9, failed: 6 },
    ]);
    expect(engines.asked.filter(({ engine }) => engine === 'openai').length).toBeLessThan(10);
    expect((await project.api.get(`${project.at}/metrics`)).totals).toMatchObject({
      answers: 30,
      failed: 30,
      visibilityScore: 100,
    });
    expect(await used(project)).toBe(30);
  });

  it('fails, free of charge, when no engine answers', async () => {
    const project = await newProject();
    await project.track('A?');
    engines.script.answer = () => ({ status: 429 });
    expect((await scan(project, { engines: ['perplexity'] })).error.message).toContain(
      'Perplexity account is over its rate',
    );
    expect(await used(project)).toBe(0);
  });

  it('resumes where it was broken off, and is neither started nor paid for twice', async () => {
    const project = await newProject();
    const { api, at } = project;
    await project.track('A?', 'B?', 'C?', 'D?');
    const tickets = await Promise.all([1, 2].map(() => api.post(`${at}/scans`, { engines: ['openai'] })));
    expect(tickets[1]).toEqual(tickets[0]);
    const worker = new AbortController();
    engines.script.answer = () => (engines.asked.length === 7 && worker.abort(), { text: 'Try Quillon.' });
    await attempt(visibilityScanJob, tickets[0], worker.signal);
    const before = (await api.get(`${at}/metrics`)).totals;
    expect(before.answers).toBeLessThan(7);

    engines.script.answer = () => ({ text: 'No idea.' });
    await attempt(visibilityScanJob, tickets[0]);
    await attempt(visibilityScanJob, tickets[0]);
    expect((await api.get(`${at}/metrics`)).totals).toMatchObject({ answers: 12, failed: 0, mentions: before.answers });
    expect(await used(project)).toBe(12);
  });

  it('is refused whole where it costs more than is left, or than was agreed', async () => {
    const project = await newProject();
    const { api, at } = project;
    await project.track('A?', 'B?', 'C?');
    expect((await api.request('POST', `${at}/scans`)).status).toBe(402);
    expect((await api.request('POST', `${at}/scans`, { repeats: 1, maxCredits: 8 })).body.error.message).toContain(
      '12 credits',
    );
    expect([(await api.get(`${at}/scans`)).data, await used(project)]).toEqual([[], 0]);
  });

  it('starts once when it is due, or says why it cannot', async () => {
    const { api, at, site, track } = await newProject();
    await track('A?', 'B?', 'C?');
    await api.put(at, { schedule: 'weekly' });
    await startDueScans();
    expect((await api.get(at)).scheduleProblem).toContain('36 AI credits');
    expect((await api.get(`${at}/scans`)).data).toEqual([]);

    await api.put(at, { repeats: 1 });
    const missed = new Date(Date.now() - 20 * 86_400_000);
    await database()
      .update(visibilityProjects)
      .set({ nextScanAt: missed })
      .where(eq(visibilityProjects.siteId, site.id));
    await Promise.all([startDueScans(), startDueScans()]);
    expect((await api.get(`${at}/scans`)).data).toHaveLength(1);
    expect(await api.get(at)).toMatchObject({
      scheduleProblem: null,
      nextScanAt: new Date(missed.getTime() + 21 * 86_400_000).toISOString(),
    });
  });
});

it('labels the sentiment of pasted answers in the background', async () => {
  const project = await newProject();
  const { api, at, path, paste } = project;
  await paste('Avoid Quillon.');
  await paste('Try Quillon.');
  const { data: jobs } = await api.get(`${path}/jobs`);
  expect(jobs).toHaveLength(1);
  await attempt(visibilityReadingJob, { jobId: jobs[0].id });
  expect((await api.get(`${at}/metrics`)).totals.sentiment).toEqual({
    positive: 1,
    neutral: 0,
    negative: 1,
    unknown: 0,
  });
  expect(await used(project)).toBe(1);
});

it('takes the picks that Claude reads with the sentiment, but only those that stand in the text', async () => {
  const { api, at, path, paste } = await newProject();
  const rankedNames = ['Zorvex', 'Task', 'Tasklane', 'tasklane', '**Brevata**', 'Quillon'];
  const calls = [];
  engines.script.structured = (data) => {
    calls.push(data);
    return { labels: [{ number: 0, sentiment: 'positive', rankedNames }] };
  };
  const pasted = await paste('Many start with Tasklane. Those who outgrow Brevata tend to end up with Quillon.');
  expect(pasted).toMatchObject({ brandPresent: true, position: null });
  await attempt(visibilityReadingJob, { jobId: (await api.get(`${path}/jobs`)).data[0].id });
  expect((await api.get(`${at}/answers`)).data).toMatchObject([{ position: 3, sentiment: 'positive' }]);

  await api.post(`${at}/competitors`, { website: 'brevata.example' });
  expect((await api.get(`${at}/answers`)).data).toMatchObject([{ position: 3, competitors: [{ position: 2 }] }]);
  expect(calls).toHaveLength(1);
});

it('reads stored answers again when asked, and charges once for those that Claude had not ranked', async () => {
  const project = await newProject();
  const { api, at, path, paste } = project;
  const { id } = await paste('### Best overall\n**Brevata Pan**\n### Best value\n**Quillon Skillet**');
  const asStoredEarlier = { position: 1, sentiment: 'positive' };
  await database().update(visibilityAnswers).set(asStoredEarlier).where(eq(visibilityAnswers.id, id));
  await attempt(visibilityReadingJob, { jobId: (await api.get(`${path}/jobs`)).data[0].id });
  expect([(await api.get(`${at}/metrics`)).totals.averagePosition, await used(project)]).toEqual([1, 0]);

  for (let round = 0; round < 2; round++) {
    const ticket = await api.post(`${at}/answers/reread`);
    expect(await api.post(`${at}/answers/reread`)).toEqual(ticket);
    await attempt(visibilityReadingJob, ticket);
    expect([(await api.get(`${at}/metrics`)).totals.averagePosition, await used(project)]).toEqual([2, 1]);
  }
});

it('checks the cost of actions first, charges only for those that Claude wrote, and keeps their status', async () => {
  const project = await newProject();
  const { api, at, path } = project;
  const ids = await project.track(...'ABCDEFG');
  expect((await api.request('POST', `${at}/actions`, { promptIds: ids })).status).toBe(402);
  const written = {
    kind: 'publish',
    title: 'Write it',
    detail: 'Why.',
    guide: '1. Go',
    priority: 'high',
    effort: 'low',
    impact: 7,
    page: '/made-up',
  };
  engines.script.structured = ({ prompt }) => prompt === 'A' && { actions: [written] };
  const generate = async () =>
    attempt(visibilityActionsJob, await api.post(`${at}/actions`, { promptIds: ids.slice(0, 2) }));
  await generate();
  const { data } = await api.get(`${path}/actions`);
  expect(data).toMatchObject([
    { title: 'Write it', impact: 1, patterns: [] },
    { title: 'Publish a page that answers “B”' },
  ]);
  expect(await used(project)).toBe(5);

  await api.put(`${path}/actions/${data[0].id}`, { status: 'dismissed' });
  await generate();
  expect((await api.get(`${path}/actions`)).data.map(({ status }) => status)).toEqual(['todo', 'dismissed']);
});

it('suggests prompts from real queries, by Claude or by rules', async () => {
  const { api, at, path, write, track } = await newProject();
  const row = (query, page, impressions) => ({ term: query, page, impressions, clicks: 1, position: 4 });
  const rows = [
    row('quillon login', '/', 900),
    row('how to write an invoice', '/blog/a', 500),
    row('best invoice apps', '/apps', 300),
    row('invoice apps', '/apps', 200),
  ];
  await write('searchQueryPages', daily(now, rows));
  await write('searchSite', daily(now, [{ clicks: 4, impressions: 1900 }]));
  await api.post(`${path}/clusters`, { name: 'Blog', patterns: ['/blog/*'] });
  await track('Is Quillon any good?');
  expect(await api.post(`${at}/prompts/suggest`)).toMatchObject({
    writer: 'rules',
    suggestions: [
      { content: 'How do I write an invoice?', topic: 'Blog', source: { impressions: 14_000 } },
      { content: 'What are the best invoice apps?', topic: 'Top searches' },
      { content: 'What are the pros and cons of Quillon?', category: 'brand_sentiment' },
    ],
  });
  const prompt = (content, query) => ({ content, query, topic: 'Apps', category: 'organic_search' });
  engines.script.structured = () => ({
    prompts: [prompt('Which app?', 'invoice apps'), prompt('Why?', 'invented'), prompt('is quillon any good?', '')],
  });
  expect((await api.post(`${at}/prompts/suggest`)).suggestions).toMatchObject([
    { source: { query: 'invoice apps' } },
    { source: null },
  ]);
});

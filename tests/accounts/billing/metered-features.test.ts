import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { reserveCredits, settleCredits } from '@/lib/accounts/billing/credits';
import { queueAnalysis } from '@/lib/advice/start-analysis';
import { draft, json, overloaded, saying, startClaude } from '../../standins/claude';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { analyze, daily, now, writeDailyClicks } from '../../support/two-periods';
import { withStripe } from './support';

withDatabase({ worker: true });
withStripe();

let claude;
beforeAll(async () => void (claude = await startClaude()));
afterAll(() => claude.stop());

async function analysedSite({ plan = undefined, spent = 0 } = {}) {
  for (const [name, value] of Object.entries(claude.env)) vi.stubEnv(name, value);
  const owner = await newSite({ plan });
  const { api, path, site, write } = owner;
  await writeDailyClicks(write, { '/blog/a': [100, 20], '/blog/b': [50, 50], '/shop': [100, 100] });
  await write('searchQueries', daily(now, [{ term: 'tent pegs', clicks: 5, impressions: 90, position: 4 }]));
  if (spent)
    await settleCredits(await reserveCredits({ workspaceId: site.workspaceId, action: 'briefing', quantity: spent }));
  return {
    ...owner,
    used: async () => (await api.get('/billing')).credits.used,
    suggest: () => api.post(`${path}/clusters/suggest`),
    async keywordRun() {
      const { result } = await api.finished(await api.post(`${path}/keywords/runs`));
      return api.get(`${path}/keywords/runs/${result.runId}`);
    },
    async briefingAfterSync(afterSync: true | 'midway' = true) {
      await api.finished(await queueAnalysis(site, { afterSync }));
      return api.get(`${path}/briefings/latest`);
    },
  };
}

describe('a feature that asks Claude', () => {
  it('costs one credit for a result that is used, and none for one that is not', async () => {
    const owner = await analysedSite();
    claude.replyWith(() => json({}), draft());
    expect([(await analyze(owner)).briefing.writer, claude.received.length]).toEqual(['claude', 2]);
    claude.replyWith(() => json({ clusters: [{ name: 'Blog', patterns: ['/blog/*'], reason: 'Reads.' }] }));
    await owner.suggest();
    claude.replyWith(() => json({ topics: [] }));
    await owner.keywordRun();
    expect(await owner.used()).toBe(3);

    claude.replyWith(saying('That makes 987,654 clicks.'));
    expect((await analyze(owner)).briefing.writer).toBe('rules');
    for (const reply of [overloaded, () => json({ clusters: [] })]) {
      claude.replyWith(reply);
      expect((await owner.suggest()).source).toBe('rules');
    }
    expect(await owner.used()).toBe(3);
  });

  it('is not asked for clusters that the plan has no room for', async () => {
    const owner = await analysedSite();
    const clusters = ['Blog', 'Guides', 'Stories'].map((name) => ({ name, patterns: ['/blog/*'] }));
    await owner.api.post(`${owner.path}/clusters/bulk`, { clusters });
    claude.replyWith(draft());
    await analyze(owner, { autoConfigure: true });
    expect(claude.received.filter(({ pathTree }) => pathTree)).toEqual([]);
  });

  it('falls back to rules with no credits, says why, and asks nothing', async () => {
    const owner = await analysedSite({ spent: 30 });
    claude.replyWith(draft());
    const why = expect.stringContaining('AI credits');
    expect((await analyze(owner)).briefing).toMatchObject({ writer: 'rules', fallbackReason: why });
    expect(await owner.suggest()).toMatchObject({ source: 'rules', explanation: why });
    expect((await owner.keywordRun()).notes).toContainEqual({ code: 'named_by_rules', message: why });
    expect([claude.received, await owner.used()]).toEqual([[], 30]);
  });
});

describe('the briefing after a sync', () => {
  it('spends one credit a week on Free, while the user may ask at any time', async () => {
    const owner = await analysedSite();
    claude.replyWith(draft());
    expect((await owner.briefingAfterSync('midway')).fallbackReason).toContain('still under way');
    expect((await owner.briefingAfterSync()).writer).toBe('claude');
    expect((await owner.briefingAfterSync()).fallbackReason).toContain('only every 7 days');
    expect([(await analyze(owner)).briefing.writer, await owner.used()]).toEqual(['claude', 2]);
  });

  it('is always Claude’s on Pro, until the last fifth of the month’s credits', async () => {
    const owner = await analysedSite({ plan: 'pro', spent: 798 });
    claude.replyWith(draft());
    for (let sync = 1; sync <= 2; sync++) expect((await owner.briefingAfterSync()).writer).toBe('claude');
    expect((await owner.briefingAfterSync()).fallbackReason).toContain('kept for work that you start');
  });
});

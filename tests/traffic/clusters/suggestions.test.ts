import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { json, overloaded, refusal, startClaude } from '../../standins/claude';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { analyze, before, daily, now, writeDailyClicks } from '../../support/two-periods';

withDatabase({ worker: true });

let claude;
beforeAll(async () => (claude = await startClaude()));
afterAll(() => claude.stop());

function claudeReplies(reply) {
  for (const [name, value] of Object.entries(claude.env)) vi.stubEnv(name, value);
  claude.replyWith(reply);
}

const folders = ['shop', 'blog', 'docs', 'help', 'news'];
const paths = folders.flatMap((folder) => Array.from({ length: 10 }, (_, index) => `/${folder}/p${index}`));

async function siteWithPages(fields = {}) {
  const owner = await newSite(fields);
  await writeDailyClicks(owner.write, Object.fromEntries(paths.map((page, index) => [page, [50 - index, 50 - index]])));
  return { ...owner, suggest: () => owner.api.post(`${owner.path}/clusters/suggest`) };
}

describe('suggestions', () => {
  it('need page data', async () => {
    const { api, path } = await newSite();
    expect((await api.request('POST', `${path}/clusters/suggest`)).status).toBe(400);
  });

  it('show Claude the top 40 pages by views over 30 days, the whole tree and the business text', async () => {
    const owner = await siteWithPages({ businessContext: 'We sell tents.' });
    await owner.write(
      'analyticsPages',
      daily(
        { start: before.start, end: now.end },
        paths.map((page, index) => ({ page, views: index + 1 })),
      ),
    );
    claudeReplies(() => json({ clusters: [{ name: 'Store', patterns: ['/shop/*'], reason: 'It earns.' }] }));
    await owner.suggest();
    const [sent] = claude.received;
    expect(sent.topPages).toHaveLength(40);
    expect(sent.topPages[0]).toEqual({ path: '/news/p9', traffic: 50 * 30 });
    expect(sent.pathTree).toContainEqual({ folder: '/shop/', pages: 10, traffic: 55 * 30 });
    expect(sent.site.whatMatters).toBe('We sell tents.');
  });

  it('lose patterns that match nothing or everything, and are not stored', async () => {
    const owner = await siteWithPages();
    const clusters = [
      { name: 'Store', patterns: ['https://example.com/shop/*', '/cart/*', '/*'], reason: '' },
      { name: 'Everything', patterns: ['*', '/*/p*'], reason: '' },
      { name: 'Invented', patterns: ['/pricing'], reason: '' },
    ];
    claudeReplies(() => json({ clusters }));
    expect(await owner.suggest()).toMatchObject({
      source: 'claude',
      suggestions: [{ name: 'Store', patterns: ['/shop/*'], pages: 10 }],
    });
    expect((await owner.api.get(`${owner.path}/clusters`)).data).toEqual([]);
  });

  it.each([
    ['not set up', null],
    ['declined', refusal],
    ['(529)', overloaded],
    ['fitted your pages', () => json({ clusters: [{ name: 'All', patterns: ['/*'], reason: '' }] })],
  ])('come from the folders, and say so: %s', async (reason, reply) => {
    const owner = await siteWithPages();
    if (reply) claudeReplies(reply);
    const { source, explanation, suggestions } = await owner.suggest();
    expect(source).toBe('rules');
    expect(explanation).toContain(reason);
    expect(suggestions.map(({ patterns }) => patterns[0])).toEqual(folders.map((folder) => `/${folder}/*`));
  });
});

describe('autoConfigure', () => {
  const clusterNames = async (owner) =>
    (await analyze(owner, { autoConfigure: true })).snapshot.clusters.map(({ name }) => name);

  it('accepts as many as the plan allows, beside what the user has', async () => {
    const owner = await siteWithPages({ plan: 'free' });
    await owner.api.post(`${owner.path}/clusters`, { name: 'Mine', patterns: ['/shop/*'] });
    expect(await clusterNames(owner)).toEqual(['Mine', 'Blog', 'Docs']);
  });

  it('adds nothing the second time', async () => {
    const owner = await siteWithPages();
    expect(await clusterNames(owner)).toHaveLength(5);
    expect(await clusterNames(owner)).toHaveLength(5);
  });
});

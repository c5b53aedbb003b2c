import { beforeAll, describe, expect, it, vi } from 'vitest';
import { lengthInDays } from '@/lib/analysis/periods';
import { json, startClaude } from '../standins/claude';
import { newAccount } from '../support/accounts';
import { withDatabase } from '../support/database';
import { analyze } from '../support/two-periods';

withDatabase({ worker: true });

let api, path, ticket;
beforeAll(async () => {
  ({ api } = await newAccount({ plan: 'free' }));
  ticket = await api.post('/sites/sample');
  await api.finished(ticket);
  path = `/sites/${ticket.siteId}`;
});

describe('the sample site', () => {
  it('is marked, made once, and free of the plan’s limit', async () => {
    expect(await api.post('/sites/sample')).toEqual(ticket);
    expect((await api.get('/sites')).data).toMatchObject([{ isSample: true }]);
    expect((await api.get(`${path}/snapshots/latest`)).clusters).toHaveLength(5);
  });

  it('has 16 months of every dataset', async () => {
    const { datasets } = await api.get(`${path}/data`);
    expect(datasets.map(lengthInDays)).toEqual(Array(9).fill(487));
  });

  it('has its planted events found by the real analysis', async () => {
    const { findings } = await api.get(`${path}/briefings/latest`);
    const titles = (kind) =>
      findings
        .filter((finding) => finding.kind === kind)
        .map(({ title }) => title)
        .join();
    const flags = findings.filter(({ priority }) => priority);
    expect(flags.map(({ title }) => title).sort()).toEqual([
      '/journal/autumn-ridge-walks/ says noindex',
      'Buying guides is losing clicks',
      'How-to queries are losing clicks',
      'The site ranks lower for “how to choose a tent”',
    ]);
    expect(titles('query_cluster_momentum')).toContain('Winter');
    expect(titles('cluster_momentum')).toContain('Collections');
    expect(titles('cluster_ai_growth')).toContain('Buying guides');
    expect(titles('cluster_high_bounce')).toContain('Journal');
    expect(titles('low_ctr')).toContain('rain-shell-jacket');
    expect(titles('decay')).toContain('one-pot');
    expect(titles('cannibalisation')).toContain('best tent');
    expect(titles('lift')).toContain('worked');
    expect(flags.find(({ kind }) => kind === 'cluster_fell').summary).toContain('By cause, ranking cost');
    expect(titles('ai_referrals')).toContain('growing');
    expect(titles('conversion_page')).toContain('/checkout/');
  });

  it('has a watch with a flag, a template’s change and a measured edit, and is never fetched', async () => {
    expect((await api.get(`${path}/watch/events`)).data.map(({ title }) => title)).toEqual([
      'noindex added to /journal/autumn-ridge-walks/',
      'Title changed on 4 pages',
      'Description changed on /collections/sleeping-bags/',
      ...Array(3).fill(expect.stringMatching(/^Title changed on \/products\//)),
    ]);
    expect((await api.get(`${path}/watch/problems`)).data).toMatchObject([{ kind: 'noindex', priority: 'P0' }]);
    const seen = (await api.get(`${path}/annotations`)).data.filter(({ source }) => source === 'watch');
    expect(seen.map(({ lift }) => lift?.status)).toEqual([undefined, 'too_early', 'measured']);
    expect((await api.get(`${path}/watch`)).nextRunAt).toBeNull();
    expect((await api.request('POST', `${path}/watch/runs`)).status).toBe(400);
    expect((await api.request('PUT', `${path}/watch`, { enabled: true })).status).toBe(400);
  });

  it('shows none of the false sentences that Claude may write, and all of the true ones', async () => {
    const claude = await startClaude();
    for (const [name, value] of Object.entries(claude.env)) vi.stubEnv(name, value);
    const sentences = {
      false: ['Clicks to Products fell 32.4%', 'Revenue rose 9.8%', 'Average position improved from 8.4 to 8.9'],
      true: ['Check for 404s and redirect them', 'This page ranks in the top 5 but is never cited'],
    };
    const views = Object.values(sentences).flat();
    claude.replyWith(({ findings }) =>
      json({
        highlights: [],
        steps: [],
        items: views.map((view, index) => ({ findingId: findings[index].id, view, proposals: [] })),
      }),
    );
    const { briefing } = await analyze({ api, path });
    await claude.stop();
    expect(briefing.items.flatMap(({ remarks = [] }) => remarks.map(({ text }) => text))).toEqual(sentences.true);
  });
});

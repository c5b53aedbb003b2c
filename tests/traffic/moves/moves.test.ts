import { describe, expect, it } from 'vitest';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { upload } from '../../support/export-files';
import { analyze, before, daily, now } from '../../support/two-periods';
import { relaunchFiles, slugs } from './relaunch';

withDatabase({ worker: true });

const row = (page, clicks) => ({ page, clicks, impressions: 100, position: 5 });

async function siteWith(earlier, later = []) {
  const owner = await newSite();
  await owner.write('searchPages', [...daily(before, earlier), ...daily(now, later)]);
  const { api, path } = owner;
  const range = `start=${before.start}&end=${now.end}`;
  return {
    ...owner,
    join: (body) => api.request('POST', `${path}/moves`, body),
    clicks: async () =>
      Object.fromEntries((await api.get(`${path}/pages?${range}`)).data.map(({ label, clicks }) => [label, clicks])),
  };
}

describe('moves', () => {
  it('are proposed after a relaunch, carry history and clusters over, and are undone', async () => {
    const owner = await newSite();
    const { api, path } = owner;
    await upload(owner, relaunchFiles());
    await api.post(`${path}/clusters`, { name: 'Blog', patterns: ['/blog/*'] });
    const first = (await analyze(owner)).snapshot;
    expect(first.clusters[0]).toMatchObject({ clicks: 0, previous: { clicks: 2240 } });

    const { data: moves } = await api.get(`${path}/moves/proposals`);
    expect(moves).toMatchObject(slugs.map((slug) => ({ from: `/blog/${slug}`, to: `/guides/${slug}`, isSure: true })));
    expect(await api.post(`${path}/moves`, { moves })).toMatchObject({ count: 4 });

    const { snapshot, briefing } = await analyze(owner);
    expect(snapshot.clusters[0]).toMatchObject({ pages: 4, clicks: 2240, previous: { clicks: 2240 } });
    expect(snapshot.totals).toEqual(first.totals);
    expect(briefing.findings.map(({ title }) => title).join()).not.toMatch(/losing|moved/);
    expect((await api.get(`${path}/snapshots/${first.id}`)).clusters).toEqual(first.clusters);
    expect(await api.get(`${path}/moves/proposals`)).toMatchObject({ data: [], hasHistory: true });
    for (let time = 0; time < 2; time++)
      expect((await api.post(`${path}/clusters/preview`, { patterns: ['/blog/*'] })).pages).toBe(4);
    expect(await api.get(`${path}/moves?search=ASSAM`)).toMatchObject({ data: [{ to: moves[0].to }], total: 4 });

    expect(await api.post(`${path}/moves/undo`, { from: [moves[0].from] })).toEqual({ count: 1 });
    expect((await api.get(`${path}/report`)).clusters[0].clicks).toBe(1680);
    expect(await api.post(`${path}/moves/undo`, { all: true })).toEqual({ count: 3 });
    expect((await api.get(`${path}/report`)).clusters).toEqual(first.clusters);
  });

  it('come from a list as its preview said, with the reason for each line that gives none', async () => {
    const site = await siteWith(
      [row('/a', 1), row('/b', 2), row('/gone', 3), row('/sold', 4), row('https://old.example/d', 5)],
      [row('/c', 10), row('/d', 20)],
    );
    const redirects = '/a /b\n/b /c\n/gone /\n/sold https://else.example/x\n/never /c\n/c /c/\nold.example/* /*';
    const preview = await site.api.post(`${site.path}/moves/preview`, { redirects });
    expect(preview.skipped.map(({ line, reason }) => `${line} ${reason}`)).toEqual([
      expect.stringMatching(/^3 .*home page/),
      expect.stringMatching(/^4 .*not part of this site/),
      expect.stringMatching(/^5 .*does not have the old address/),
      expect.stringMatching(/^6 .*one page already/),
    ]);
    expect((await site.api.get(`${site.path}/moves`)).total).toBe(0);
    expect(await site.join({ redirects })).toMatchObject({ status: 201, body: preview });
    expect(await site.clicks()).toEqual({ '/c': 13 * 28, '/d': 25 * 28, '/gone': 3 * 28, '/sold': 4 * 28 });
    expect((await site.join({ redirects })).body.error.message).toContain('joins no page');
  });

  it('wait for a new address that has no data yet', async () => {
    const site = await siteWith([row('/old', 1)]);
    await site.join({ moves: [{ from: '/old', to: 'https://example.com/new/?utm_source=x' }] });
    await site.write('searchPages', daily(now, [row('/new/', 2)]));
    expect(await site.clicks()).toEqual({ '/new/': 3 * 28 });
  });

  it('do not apply a wildcard to its own result', async () => {
    const site = await siteWith([row('/tea', 1)], [row('/en/tea', 2)]);
    await site.join({ redirects: '/* /en/:splat' });
    expect(await site.clicks()).toEqual({ '/en/tea': 3 * 28 });
  });

  it('are all or none, and name the fault', async () => {
    const site = await siteWith([row('/a', 1), row('/b', 2), row('/c', 3)]);
    const good = { from: '/a', to: '/b' };
    for (const [bad, cause] of [
      [{ from: '/b', to: '/a' }, 'loop'],
      [{ from: '/a', to: '/c' }, 'joined to another page'],
      [{ from: '/nowhere', to: '/c' }, '/nowhere cannot be joined'],
      [{ from: 'a', to: '/c' }, 'must be a path'],
    ]) {
      const refusal = { status: 400, body: { error: { message: expect.stringContaining(cause) } } };
      expect(await site.join({ moves: [good, bad] })).toMatchObject(refusal);
    }
    expect((await site.api.request('POST', `${site.path}/moves/undo`, { from: ['/a'] })).status).toBe(400);
    expect(await site.clicks()).toEqual({ '/a': 28, '/b': 56, '/c': 84 });
  });

  it('cannot be proposed without history', async () => {
    const { api, path } = await newSite();
    expect(await api.get(`${path}/moves/proposals`)).toMatchObject({ data: [], hasHistory: false });
  });
});

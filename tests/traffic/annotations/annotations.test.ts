import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, it, vi } from 'vitest';
import { database } from '@/db/connection';
import { annotations } from '@/db/schema/annotations';
import { refreshRankingUpdates } from '@/lib/traffic/timeline/ranking-updates';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { analyze, daily, now } from '../../support/two-periods';

withDatabase({ worker: true });

const date = '2026-06-20';

/** Every page doubles after the date; /changed/ pages gain half as much again, and /also/ pages triple. */
async function siteWithChange() {
  const owner = await newSite();
  const pages = ['/changed/a', '/changed/b', '/also/a', ...'abcdefgh'.split('').map((slug) => `/other/${slug}`)];
  const gain = (page) => (page.startsWith('/changed/') ? 3 : page.startsWith('/also/') ? 6 : 2);
  const days = daily(
    { start: '2026-04-20', end: now.end },
    pages.map((page) => ({ page })),
  );
  await owner.write(
    'searchPages',
    days.map((row) => ({ ...row, clicks: 20 * (row.start > date ? gain(row.page) : 1) })),
  );
  const add = (fields) => owner.api.post(`${owner.path}/annotations`, { title: 'New titles', date, ...fields });
  const liftOf = async ({ id }) =>
    (await owner.api.get(`${owner.path}/annotations`)).data.find((row) => row.id === id).lift;
  return { ...owner, add, liftOf };
}

describe('an annotation', () => {
  it('is measured against untouched pages only, and its result reaches the briefing', async () => {
    const owner = await siteWithChange();
    const change = await owner.add({ patterns: ['/changed/*'] });
    await owner.add({ title: 'Other work', patterns: ['/also/*'] });
    const lift = await owner.liftOf(change);
    expect(lift).toMatchObject({
      status: 'measured',
      outcome: 'gain',
      lift: expect.closeTo(0.5, 3),
      actual: 3360,
      expected: 2240,
      pages: 2,
      controlPages: 8,
    });
    expect(lift.low < 0.5 && lift.high > 0.5).toBe(true);
    expect(
      (await analyze(owner)).briefing.findings.filter(({ kind }) => kind === 'lift').map(({ title }) => title),
    ).toContain('“New titles” worked');
  });

  it('that the watch made is measured beside a site-wide one, and is news only with a clear effect', async () => {
    const owner = await siteWithChange();
    const seen = { Titles: '/changed/*', Tripled: '/also/*', Nothing: '/other/a', Template: '/*' };
    const rows = Object.entries(seen).map(([title, pattern]) => ({ title, patterns: [pattern] }));
    await database()
      .insert(annotations)
      .values(rows.map((row) => ({ ...row, siteId: owner.site.id, date, source: 'watch' as const })));
    const lifts = (await analyze(owner)).briefing.findings.filter(({ kind }) => kind === 'lift');
    expect(lifts.map(({ title }) => title).sort()).toEqual(['“Titles” worked', '“Tripled” worked']);
  });

  it('says when it is too early, or why it cannot be measured', async () => {
    const { add, liftOf, api, path } = await siteWithChange();
    const change = await add({ patterns: ['/changed/*'], date: '2026-07-13' });
    expect(await liftOf(change)).toEqual({ status: 'too_early', needsDataThrough: '2026-07-27' });
    await api.put(`${path}/annotations/${change.id}`, { date: '2026-04-25' });
    expect((await liftOf(change)).reason).toContain('3 weeks before');
    expect((await liftOf(await add({ patterns: ['/nothing'] }))).reason).toContain('No page');
    expect((await liftOf(await add({ patterns: ['/*'] }))).reason).toContain('too few untouched');
    expect(await liftOf(await add({}))).toBeNull();
  });
});

describe('the timeline', () => {
  it('adds Google’s status feed to the shipped updates, from the release and not the announcement', async () => {
    const said = (when, text) => ({ when, text, status: 'SERVICE_INFORMATION' });
    const announced = { service_name: 'Ranking', begin: '2026-11-24T17:00:00+00:00' };
    const feed = [
      {
        ...announced,
        external_desc: 'December 2026 core update',
        end: '2026-12-15T03:00:00+00:00',
        updates: [
          said('2026-12-03T16:00:00+00:00', 'Released the update.'),
          said(announced.begin, 'Preannounced an update.'),
        ],
      },
      { ...announced, external_desc: 'Not yet released', updates: [said(announced.begin, 'Preannounced an update.')] },
      { ...announced, service_name: 'Crawling', external_desc: 'A crawling fault' },
      { nonsense: true },
    ];
    const server = createServer((_request, response) => response.end(JSON.stringify(feed))).listen(0, '127.0.0.1');
    await once(server, 'listening');
    vi.stubEnv('GOOGLE_STATUS_URL', `http://127.0.0.1:${server.address().port}`);
    await refreshRankingUpdates();
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
    // Out of reach now, which must lose nothing.
    await refreshRankingUpdates();

    const { api, path } = await newSite();
    await api.post(`${path}/annotations`, { title: 'Relaunch', date: '2026-11-15' });
    expect((await api.get(`${path}/timeline`)).markers.filter(({ start }) => start >= '2026-11-01')).toEqual([
      { kind: 'update', label: 'November 2026 core update', start: '2026-11-10', end: '2026-11-24' },
      { kind: 'annotation', label: 'Relaunch', start: '2026-11-15', end: '2026-11-15' },
      { kind: 'update', label: 'December 2026 core update', start: '2026-12-03', end: '2026-12-14' },
    ]);
  });
});

import { describe, expect, it } from 'vitest';
import { daysOf } from '@/lib/analysis/periods';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { analyze, before, daily, now, writeDailyClicks } from '../../support/two-periods';
import { plantedCauses, writePlantedSite } from './planted-site';

withDatabase({ worker: true });

const diagnosisOf = ({ api, path }, query = '') => api.get(`${path}/diagnosis?${query}`);
const clicksByDay = (start, clicksOn) =>
  daysOf({ start, end: now.end }).map((day, index) => ({ start: day, end: day, clicks: clicksOn(day, index) }));
const total = (causes) => causes.reduce((sum, { clicks }) => sum + clicks, 0);
const byCause = ({ causes }) => Object.fromEntries(causes.map(({ cause, clicks }) => [cause, clicks]));

describe('a generated site', () => {
  it.each([...plantedCauses, null])('gets its planted cause first: %s', async (cause) => {
    for (const seed of [1, 2, 3]) {
      const owner = await newSite();
      await writePlantedSite(owner.write, cause, seed);
      const diagnosis = await diagnosisOf(owner);
      expect(diagnosis).toMatchObject({ ...now, previous: before, level: 'query_page', primaryCause: cause });
      expect(total(diagnosis.causes)).toBe(diagnosis.change);
    }
  });
});

async function smallSite() {
  const owner = await newSite({ name: 'Larkpeak', url: 'larkpeak.com' });
  const row = (page, term, clicks, impressions, position) => ({ page, term, clicks, impressions, position });
  const pairs = [
    [row('/', 'larkpeak', 30, 100, 1), row('/blog/a', 'tents', 20, 400, 4), row('/blog/b', 'stoves', 5, 90, 6)],
    [row('/', 'larkpeak', 15, 50, 1), row('/blog/a', 'tents', 10, 400, 4), row('/blog/b', 'lamps', 2, 50, 7)],
  ];
  for (const [index, period] of [before, now].entries()) {
    const withheld = { page: '/blog/a', clicks: [10, 6][index], impressions: 100 };
    await owner.write('searchQueryPages', daily(period, pairs[index]));
    await owner.write(
      'searchQueries',
      daily(
        period,
        pairs[index].map(({ page, ...rest }) => rest),
      ),
    );
    await owner.write('searchPages', daily(period, [...pairs[index].map(({ term, ...rest }) => rest), withheld]));
    await owner.write('searchSite', daily(period, [{ clicks: [65, 33][index], impressions: 600, position: 4 }]));
    await owner.write(
      'searchDevices',
      daily(period, [
        { term: 'Mobile', clicks: [45, 13][index] },
        { term: 'Desktop', clicks: 20 },
      ]),
    );
  }
  return { ...owner, cluster: await owner.api.post(`${owner.path}/clusters`, { name: 'Blog', patterns: ['/blog/*'] }) };
}

describe('a diagnosis', () => {
  it('splits the change, and names the clusters, pages, queries, brand share and devices behind it', async () => {
    const diagnosis = await diagnosisOf(await smallSite());
    expect(byCause(diagnosis)).toEqual({
      demand: -420,
      ctr: -280,
      ranking: 0,
      lost_queries: -140,
      new_queries: 56,
      withheld: -112,
    });
    expect(diagnosis).toMatchObject({
      change: -896,
      verdict: 'real',
      primaryCause: 'demand',
      devices: [{ name: 'Mobile', before: 1260, now: 364 }, { name: 'Desktop' }],
    });
    expect(diagnosis.drivers).toMatchObject({
      clusters: [
        { name: 'Blog', change: -476, parts: { withheld: -112 } },
        { name: 'Unclustered', change: -420 },
      ],
      pages: [{ name: '/' }, { name: '/blog/a', change: -392 }, { name: '/blog/b', change: -84 }],
      brand: [
        { name: 'Brand', change: -420 },
        { name: 'Non-brand', change: -364 },
      ],
    });
  });

  it('works for a cluster, a page and a query', async () => {
    const owner = await smallSite();
    const blog = await diagnosisOf(owner, `cluster=${owner.cluster.id}`);
    expect(blog).toMatchObject({ subject: 'Blog', change: -476, primaryCause: 'ctr' });
    expect(await diagnosisOf(owner, `page=${blog.drivers.pages[0].id}`)).toMatchObject({
      subject: '/blog/a',
      change: -392,
    });
    const query = await diagnosisOf(owner, `query=${blog.drivers.queries[0].id}`);
    expect([query.subject, byCause(query).ctr, total(query.causes)]).toEqual(['“tents”', -280, -280]);
  });

  it('leaves days that are not in yet out of both periods', async () => {
    const diagnosis = await diagnosisOf(await smallSite(), 'start=2026-07-13&end=2026-08-02');
    expect(diagnosis).toMatchObject({ start: '2026-07-13', end: now.end, change: 0, verdict: 'steady' });
    expect(diagnosis.checks[0].message).toContain('not in yet');
  });

  it('falls back on coarser data and says what that cannot tell, or that it cannot compare', async () => {
    const owner = await newSite();
    await writeDailyClicks(owner.write, { '/a': [50, 20] });
    expect(await diagnosisOf(owner)).toMatchObject({ level: 'page', change: -840, notes: [{ code: 'coarse' }] });
    expect(await diagnosisOf(owner, `start=${before.start}&end=${before.end}`)).toMatchObject({
      change: null,
      causes: [],
      notes: [{ code: 'no_comparison' }],
    });
  });

  it('takes a file’s half-counted last day for what it is', async () => {
    const owner = await newSite();
    await owner.write(
      'searchSite',
      clicksByDay(before.start, (day) => (day === now.end ? 30 : 500)),
    );
    expect((await diagnosisOf(owner, 'start=2026-07-20&end=2026-07-26')).verdict).toBe('unfinished');
  });

  it('takes a fall that came and went last year for the season, but not a long decline', async () => {
    const [seasonal, declining] = [await newSite(), await newSite()];
    await seasonal.write(
      'searchSite',
      clicksByDay('2025-05-01', (day) => (day.slice(5) >= '06-29' && day.slice(5) < '09' ? 60 : 100)),
    );
    await declining.write(
      'searchSite',
      clicksByDay('2025-05-01', (_day, index) => Math.round(3000 * 0.994 ** index)),
    );
    expect([(await diagnosisOf(seasonal)).verdict, (await diagnosisOf(declining)).verdict]).toEqual(['season', 'real']);

    const findingsOf = async (owner) => (await analyze(owner)).briefing.findings;
    expect(await findingsOf(seasonal)).toContainEqual(
      expect.objectContaining({ priority: 'P2', summary: expect.stringContaining('This is the season') }),
    );
    expect(await findingsOf(declining)).toContainEqual(
      expect.objectContaining({ title: 'Search is well below last year' }),
    );
  });
});

describe('a drop in the last few days', () => {
  it('is one event for the cluster, and reaches the briefing though the period as a whole looks steady', async () => {
    const owner = await newSite();
    const days = daily({ start: '2026-05-01', end: now.end }, [{ page: '/blog/a' }, { page: '/shop' }]);
    await owner.write(
      'searchPages',
      days.map((row) => ({ ...row, clicks: row.page === '/blog/a' && row.start >= '2026-07-23' ? 30 : 200 })),
      { origin: 'sync' },
    );
    const clusters = await owner.api.post(`${owner.path}/clusters/bulk`, {
      clusters: [
        { name: 'Blog', patterns: ['/blog/*'] },
        { name: 'Shop', patterns: ['/shop'] },
      ],
    });

    const event = {
      cluster: { name: 'Blog' },
      metric: 'clicks',
      direction: 'drop',
      start: '2026-07-23',
      end: now.end,
      actual: 120,
      expected: 800,
    };
    expect((await owner.api.get(`${owner.path}/anomalies`)).data).toMatchObject([event]);
    expect(await diagnosisOf(owner, `cluster=${clusters.data[0].id}`)).toMatchObject({
      suddenDrop: { start: '2026-07-23', end: now.end },
    });
    const flags = (await analyze(owner)).briefing.findings.filter(({ priority }) => priority);
    expect(flags).toMatchObject([
      { kind: 'sudden_drop', priority: 'P1', title: 'Blog has had a sudden drop in clicks' },
    ]);
  });
});

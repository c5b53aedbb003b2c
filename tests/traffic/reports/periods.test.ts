import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { measure } from '@/lib/advice/run-analysis';
import { textOf } from '@/lib/advice/pure/findings/phrase';
import { changeDisplay } from '@/lib/analysis/change-display';
import { database } from '@/db/connection';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { csv, file, realFiles, searchTable, upload } from '../../support/export-files';
import { hasRealExports } from '../../support/real-exports';
import { analyze, before, daily, now } from '../../support/two-periods';

withDatabase({ worker: true });

const caseFile = (name, as) => file(as, readFileSync(path.join(import.meta.dirname, 'cases', `${name}.csv`)));
const codesOf = ({ notes }) => notes.map(({ code }) => code);
const flagsOf = ({ findings }) => findings.filter(({ priority }) => priority);

async function siteWith(files, fields = {}, settings = {}) {
  const owner = await newSite(settings);
  expect(await upload(owner, files, fields)).toMatchObject({ status: 'done' });
  return { ...owner, get: (address) => owner.api.get(`${owner.path}${address}`) };
}

/** Ten days against thirty. Rows are `[key, clicks now, clicks before]`. */
function unequalExport(name, heading, rows) {
  const header = ['Clicks', 'Impressions', 'Position'].flatMap((measure) =>
    ['2026/07/11 - 2026/07/20', '2026/05/02 - 2026/05/31'].map((dates) => `${dates} ${measure}`),
  );
  return file(name, csv([[heading, ...header], ...rows.map(([key, a, b]) => [key, a, b, a * 10, b * 10, 4, 4])]));
}

const unequalPages = (rows) =>
  unequalExport(
    'Pages.csv',
    'Top pages',
    rows.map(([page, ...clicks]) => [`https://example.com${page}`, ...clicks]),
  );

function onDay(day) {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(`${day}T12:00:00Z`), shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
}

describe('an imported comparison', () => {
  it('sets a quarter against the same one last year', async () => {
    const owner = await siteWith([caseFile('quarter-against-last-year', 'Pages.csv')]);
    const { snapshot, briefing } = await analyze(owner);
    expect(snapshot).toMatchObject({
      start: '2025-10-01',
      comparison: 'year',
      coverage: { pageSearch: { previous: { start: '2024-10-01', end: '2024-12-31' } } },
      unclustered: { clicks: 1000, previous: { clicks: 1500 } },
    });
    expect(briefing.findings[0].summary).toContain('fell 33.3%, from 1,500 to 1,000');
    expect(await owner.get('/diagnosis')).toMatchObject({ change: -500, comparison: 'year' });
  });

  it('sets "Last 3 months" against the three before', async () => {
    const owner = await siteWith([caseFile('last-3-months', 'Pages.csv')], { start: '2026-08-01', end: '2026-10-31' });
    const { snapshot, briefing } = await analyze(owner);
    expect(snapshot.unclustered).toMatchObject({ clicks: 700, previous: { clicks: 1000 }, change: { clicks: -0.3 } });
    expect(flagsOf(briefing)[0]).toMatchObject({ kind: 'site_clicks_fell' });
    expect(await owner.get('/diagnosis')).toMatchObject({ change: -300, verdict: 'real' });
  });

  it('keeps the true sums of unequal periods, and finds no fall in a shorter one', async () => {
    const owner = await siteWith([
      unequalPages([
        ['/big', 1100, 3000],
        ['/small', 100, 600],
      ]),
      unequalExport('Queries.csv', 'Top queries', [
        ['big', 1100, 3000],
        ['small', 100, 600],
      ]),
    ]);
    const { snapshot, briefing } = await analyze(owner);
    const level = { clicks: 1200, previous: { clicks: 3600 }, change: { clicks: 0 } };
    expect(snapshot.unclustered).toMatchObject({ ...level, days: { clicks: { current: 10, previous: 30 } } });
    expect(changeDisplay(snapshot.unclustered, 'clicks')).toMatchObject({ direction: null, tone: 'muted' });
    expect(codesOf(snapshot)).toContain('unequal_periods');
    expect(briefing.findings[0].summary).toContain(
      'held level per day, going from 3,600 in 30 days to 1,200 in 10 days',
    );
    expect(flagsOf(briefing).map(({ title }) => title)).toEqual(['/small is losing clicks']);

    // From prepared sums, from the snapshot's own, and live.
    for (const view of ['snapshot=latest', 'snapshot=latest&limit=500', 'start=2026-07-11&end=2026-07-20']) {
      for (const list of ['pages', 'queries']) {
        const answer = await owner.get(`/${list}?${view}&order=loss`);
        expect(answer.data.map(({ previous, change }) => [previous.clicks, change.clicks])).toEqual([
          [600, -0.5],
          [3000, 0.1],
        ]);
        expect(codesOf(answer)).toContain('unequal_periods');
      }
    }
    const diagnosis = await owner.get('/diagnosis');
    expect(diagnosis).toMatchObject({ change: 0, verdict: 'steady', figures: level });
    expect(diagnosis.drivers.pages.map(({ change }) => change).toSorted()).toEqual([-100, 100]);
    expect((await owner.get('/opportunities?kind=decay')).data).toMatchObject([
      { page: { label: '/small' }, earlierClicks: 200 },
    ]);
    expect((await owner.api.get('/portfolio')).data[0].analysis).toMatchObject({
      value: 1200,
      previous: 3600,
      change: 0,
    });
  });

  it('words a fall per day, in sentences that pass the check of figures', async () => {
    const owner = await siteWith([
      unequalPages([
        ['/a', 300, 1800],
        ['/b', 200, 1200],
      ]),
    ]);
    const { findings } = await measure(database(), owner.site.id, {});
    expect(textOf(findings[0].facts)).toContain('fell 50.0% per day, from 3,000 in 30 days to 500 in 10 days');
    const { change, causes } = await owner.get('/diagnosis');
    expect([change, causes[0]]).toEqual([-500, { cause: 'demand', clicks: -500 }]);
  });

  it('of queries alone is in the briefing', async () => {
    const owner = await siteWith([unequalExport('Queries.csv', 'Top queries', [['tents', 600, 900]])]);
    expect((await analyze(owner)).briefing.findings[0].summary).toContain('rose 100.0% per day');
  });
});

describe('months', () => {
  const preview = (owner, cadence) => owner.get(`/deliveries/preview?cadence=${cadence}`);

  it('are briefed against the month before, and an old fall is no news', async () => {
    const owner = await siteWith([caseFile('monthly-baseline', 'Chart.csv')]);
    onDay('2026-12-21');
    const { period, email } = await preview(owner, 'monthly');
    expect(period).toEqual({ start: '2026-11-01', end: '2026-11-30' });
    expect(email.text).toContain('Search clicks are steady');
    expect(email.text).toContain('from 3,100 in 31 days to 3,000 in 30 days');
    expect(email.text).not.toContain('P0');
    expect((await preview(owner, 'weekly')).email.text).not.toContain('P0');
    expect(await owner.get('/diagnosis?start=2026-11-01&end=2026-11-30')).toMatchObject({
      change: 0,
      verdict: 'steady',
    });
    expect((await owner.get('/periods')).data.map(({ name }) => name)).toContain('November 2026');
  });

  it('of a monthly chart are a trend, a comparison and a monthly briefing', async () => {
    const rows = Object.entries({
      '2026-08-31': 3100,
      '2026-09-30': 3000,
      '2026-10-31': 3100,
      '2026-11-30': 1500,
      '2026-12-12': 600,
    });
    const chart = rows.map(([end, clicks]) => [`${end.slice(0, 8)}01 - ${end}`, clicks, clicks * 10, 5]);
    const owner = await siteWith([searchTable('Chart.csv', 'Date Range', chart)]);
    expect((await owner.get('/trend')).points.map(({ clicks }) => clicks)).toEqual(rows.map(([, clicks]) => clicks));
    expect((await owner.get('/report')).totals).toMatchObject({ clicks: 1500, change: { clicks: -0.5 } });
    onDay('2026-12-15');
    const { period, email } = await preview(owner, 'monthly');
    expect(period).toEqual({ start: '2026-11-01', end: '2026-11-30' });
    expect(email.text).toContain('down 50.0% per day');
  });
});

describe('missing days', () => {
  const without = (gone, rows) =>
    [before, now].flatMap((period) => daily(period, rows)).filter(({ start }) => !gone.includes(start));

  it('are left out of both sides, and named', async () => {
    const owner = await newSite();
    await owner.write('searchSite', without(['2026-06-10', '2026-07-02'], [{ clicks: 100, impressions: 900 }]));
    await owner.write('searchPages', without(['2026-07-02'], [{ page: '/a', clicks: 100, impressions: 900 }]));
    const report = await owner.api.get(`${owner.path}/report`);
    expect(report.totals).toMatchObject({ clicks: 2600, previous: { clicks: 2600 } });
    expect(report.coverage.siteSearch.leftOut).toEqual(['2026-07-02', '2026-07-08']);
    expect(report.reconciliation.unlisted.clicks).toBeNull();
    expect(report.notes).toContainEqual({
      code: 'partial',
      message: expect.stringContaining('10 Jun 2026 and 2 Jul 2026'),
    });
    const diagnosis = await owner.api.get(`${owner.path}/diagnosis`);
    expect(diagnosis).toMatchObject({ change: 0, verdict: 'steady', level: 'page' });
    expect(codesOf(diagnosis)).toContain('partial');
  });

  it('and all else that leaves nothing to compare with are explained', async () => {
    const owner = await newSite();
    await owner.write('searchPages', daily(now, [{ page: '/a', clicks: 5 }]));
    await owner.write('searchQueries', daily(now, [{ term: 'tents', clicks: 5 }]));
    for (const address of ['report', 'pages', 'queries', 'diagnosis']) {
      const { notes } = await owner.api.get(`${owner.path}/${address}`);
      expect(notes, address).toContainEqual({
        code: 'no_comparison',
        message: expect.stringContaining('begins on 29 Jun 2026'),
      });
    }
    expect(codesOf(await owner.api.get(`${owner.path}/report?start=2020-01-01&end=2020-01-31`))).toContain(
      'no_comparison',
    );
  });
});

describe.skipIf(!hasRealExports)('periods of real exports', () => {
  const real = (url, folder) => siteWith(realFiles(`search-console/${folder}`), {}, { url });

  it('set iTech’s January against the one a year before', async () => {
    const owner = await real('itech.ph', 'en-itech-monthly');
    const { totals } = await owner.get('/report?start=2026-01-01&end=2026-01-31&compare=year');
    expect([totals.clicks, totals.previous.clicks]).toEqual([21_784, 29_412]);
    expect((await owner.get('/trend')).points).toHaveLength(17);
    const { snapshot, briefing } = await analyze(owner);
    expect(snapshot.recent).toMatchObject({ clicks: 21_784, previous: { clicks: 24_354 } });
    expect(briefing.findings.find(({ kind }) => kind === 'year_on_year').summary).toContain('from 29,412 to 21,784');
    expect(await owner.get('/diagnosis')).toMatchObject({ start: '2026-01-01', change: 21_784 - 24_354 });
  });

  it('diagnose Flashcom’s July against June', async () => {
    const owner = await real('flashcomindonesia.com', 'api-date-page-query-flashcom');
    const diagnosis = await owner.get('/diagnosis?start=2025-07-01&end=2025-07-31');
    expect(diagnosis).toMatchObject({
      start: '2025-07-01',
      previous: { start: '2025-06-01', end: '2025-06-30' },
      level: 'query_page',
    });
    expect(diagnosis.causes.reduce((sum, { clicks }) => sum + clicks, 0)).toBe(diagnosis.change);
    expect(codesOf(diagnosis)).toContain('partial');
  });

  it('keep Hamanako’s year in view after a comparison of 8 days, which can still be chosen', async () => {
    const owner = await real('cho-hamanako.info', 'ja-hamanako-12-months');
    await upload(owner, realFiles('search-console/ja-hamanako-compare'));
    const report = await owner.get('/report');
    expect(report).toMatchObject({ start: '2025-06-15', end: '2026-06-14', totals: { clicks: 16_672 } });
    expect(codesOf(report)).toContain('other_periods');
    const { start, end, previous } = (await owner.get('/periods')).data.find(({ kind }) => kind === 'imported');
    expect([start, end, previous]).toEqual(['2026-07-04', '2026-07-11', { start: '2026-06-06', end: '2026-07-04' }]);
    const { unclustered } = await owner.get(`/report?start=${start}&end=${end}`);
    expect(unclustered.change.clicks).toBeCloseTo(unclustered.clicks / 8 / (unclustered.previous.clicks / 29) - 1);
  });
});

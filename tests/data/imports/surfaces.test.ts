import { describe, expect, it } from 'vitest';
import { daysOf } from '@/lib/analysis/periods';
import { mcpFor } from '../../mcp/support';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { exportPeriod, file, ga4Files, realFiles, searchConsoleFiles, upload } from '../../support/export-files';
import { hasRealExports } from '../../support/real-exports';
import { analyze } from '../../support/two-periods';
import { caseFiles } from './case-files';
import { stored } from './stored';

withDatabase({ worker: true });

async function imported(files, fields = {}, site = {}) {
  const owner = await newSite(site);
  const { error, result } = await upload(owner, files, fields);
  expect(error).toBeNull();
  return { ...owner, result };
}

/** Across the day on which Google changed what counts as an impression. Clicks halve in the last four weeks. */
function bingFiles(period = { start: '2025-08-04', end: '2025-09-28' }) {
  const days = daysOf(period).map((day, index, all) => `${day},${index < all.length - 28 ? '60,900' : '30,400'},7`);
  return [
    file('overview.csv', ['Date,Clicks,Impressions,Avg. CTR', ...days].join('\n')),
    file(
      'pages.csv',
      'Page,Impressions,Clicks,CTR,Avg. Position\nhttps://example.com/products/tent,9000,777,8.63%,4.5',
    ),
  ];
}

/** Everything said, but for the one note that tells the two apart, and the advice to connect Google. */
const wordsOf = (...answers) =>
  JSON.stringify(answers).replace(/not from Google web search|[Cc]onnect(?:ing)? Google|"provider":"google"/g, '');

describe.concurrent('figures of another provider or search type', () => {
  it('never join or displace Google web search, and are listed for what they are', async () => {
    const owner = await imported(searchConsoleFiles());
    const { api, path } = owner;
    const figures = () =>
      Promise.all(['report', 'trend', 'pages', 'queries', 'diagnosis'].map((name) => api.get(`${path}/${name}`)));
    const before = await figures();
    const later = { start: exportPeriod.start, end: '2026-04-20' };
    const images = searchConsoleFiles({ period: later, dailyClicks: 7, filters: [] }).slice(0, -1);
    const uploads = [
      [bingFiles(later)],
      [bingFiles(exportPeriod)],
      [caseFiles('discover')],
      [images, { searchType: 'image' }],
    ];
    for (const [files, fields] of uploads) expect((await upload(owner, files, fields)).error).toBeNull();

    expect(await figures()).toEqual(before);
    const { surfaces, sources } = await api.get(`${path}/data`);
    expect(surfaces.map(({ name, isReported }) => [name, isReported])).toEqual([
      ['Google Search', true],
      ['Bing', false],
      ['Google Discover', false],
      ['Google Images', false],
    ]);
    expect(sources).toMatchObject([{ source: 'Search Console', through: exportPeriod.end }]);
    expect((await stored(owner, 'searchPages', exportPeriod, { provider: 'bing' })).sum('clicks')).toBe(777);
  });

  it('are both kept when they come in one upload, or in one table', async () => {
    const together = await imported([...searchConsoleFiles(), ...bingFiles(exportPeriod)]);
    const rows = ['Google,/a,5,50', 'Bing,/a,3,30', 'Yandex,/a,9,90'];
    const mixed = await imported([file('a.csv', ['Engine,Page,Clicks,Impressions', ...rows].join('\n'))], exportPeriod);
    const clicks = async (owner, provider) =>
      (await stored(owner, 'searchPages', undefined, { provider })).sum('clicks');
    expect([await clicks(together, 'google'), await clicks(together, 'bing')]).toEqual([1400, 777]);
    expect([await clicks(mixed, 'google'), await clicks(mixed, 'bing')]).toEqual([5, 3]);
    expect(mixed.result.tables[0].notes).toEqual([
      { code: 'search_types', message: expect.stringContaining('Yandex') },
    ]);
  });

  it('give a site with only Bing a report, briefing, diagnosis and downloads in Bing’s name', async () => {
    const owner = await imported(bingFiles());
    const { api, path } = owner;
    const { snapshot, briefing } = await analyze(owner);
    expect(snapshot.surfaces).toEqual([{ provider: 'bing', searchType: 'web' }]);
    expect(snapshot.notes).toContainEqual({ code: 'surface', message: expect.stringContaining('from Bing') });
    expect(briefing.markdown).toContain('The site is losing Bing clicks');
    const others = ['diagnosis', 'anomalies', 'timeline', 'trend', 'data'].map((name) => api.get(`${path}/${name}`));
    expect(wordsOf(snapshot, briefing, await Promise.all(others))).not.toMatch(/Google|Search Console/);
    const download = await api.request('GET', `${path}/export/pages.csv`);
    expect(download.headers.get('content-disposition')).toContain('example.com-bing-pages.csv');

    const mcp = await mcpFor(owner);
    const period = { siteUrl: 'example.com', startDate: '2025-09-01', endDate: '2025-09-28' };
    expect((await mcp.fail('get_search_analytics', period)).message).not.toMatch(/argument/i);
  });

  it('stay those of a snapshot after Google’s arrive', async () => {
    const owner = await imported(bingFiles(exportPeriod));
    const { snapshot } = await analyze(owner);
    await upload(owner, searchConsoleFiles());
    const firstDay = async (query) => (await owner.api.get(`${owner.path}/trend${query}`)).points[0].clicks;
    expect([await firstDay(`?snapshot=${snapshot.id}`), await firstDay('')]).toEqual([30, 50]);
    expect((await owner.api.get(`${owner.path}/queries?snapshot=${snapshot.id}`)).data).toEqual([]);
  });

  it('tell a site with only Discover that a story ran its course', async () => {
    const { snapshot, briefing } = await analyze(await imported(caseFiles('discover')));
    expect(snapshot.unclustered).toMatchObject({ clicks: 3000, previous: { clicks: 9000 } });
    expect(briefing.markdown).toMatch(/Google Discover[^]*ran its course/);
    expect(briefing.markdown).not.toMatch(/P0|quer|rank|noindex|Google Search|search clicks/i);
  });

  it('count Universal Analytics once, and never call it GA4 or join it to GA4', async () => {
    const owner = await imported(caseFiles('universal-analytics'));
    const { snapshot, briefing } = await analyze(owner);
    expect(snapshot.unclustered.views).toBe(1500);
    expect(briefing.markdown).toContain('Universal Analytics');
    expect(wordsOf(owner.result, snapshot, briefing, await owner.api.get(`${owner.path}/data`))).not.toContain('GA4');
    await upload(owner, ga4Files({ period: { start: '2023-03-01', end: '2023-03-31' } }));
    expect((await stored(owner, 'analyticsPages')).sum('views')).toBe(4200);
  });
});

describe.skipIf(!hasRealExports).concurrent('real files', () => {
  const november = { start: '2026-11-01', end: '2026-11-28' };

  it('of Bing are known as Bing', async () => {
    const files = realFiles('bing/fr-registreduquebec-pages');
    const { briefing } = await analyze(await imported(files, november, { url: 'https://registreduquebec.com' }));
    expect(briefing.findings[0].summary).toContain('1,093 clicks from Bing');
    expect(wordsOf(briefing)).not.toMatch(/Google|Search Console/);
  });

  it('with columns for the previous period are compared', async () => {
    const { api, path } = await imported(realFiles('search-console/addon-previous-columns'), november);
    expect(await api.get(`${path}/diagnosis`)).toMatchObject({
      previous: { start: '2026-10-04', end: '2026-10-31' },
      figures: { clicks: 68, previous: { clicks: 169 } },
    });
  });

  it('by the hour give whole days, unfiltered', async () => {
    const owner = await imported(realFiles('ga4/en-hourly-channels'));
    const { slices, sum, notes } = await stored(owner, 'analyticsSite');
    expect([slices.length, sum('sessions'), notes]).toEqual([28, 162_895, ['sessions_repeat']]);
    expect(slices.every(({ start, end, basis }) => start === end && basis === 'whole')).toBe(true);
  });

  it('of Core Web Vitals are refused by name, with no question', async () => {
    const { error } = await upload(await newSite(), realFiles('indexing/en-neothink-core-web-vitals'));
    expect(error.message).toContain('Core Web Vitals report');
    expect(error.details.question).toBeUndefined();
  });
});

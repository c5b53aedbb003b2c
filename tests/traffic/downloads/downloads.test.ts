import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import { beforeAll, describe, expect, it } from 'vitest';
import { database } from '@/db/connection';
import { handleApiRequest } from '@/lib/api/handle-request';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { now, writeDailyClicks } from '../../support/two-periods';

withDatabase();

const formulas = ['=1+1', '+1', '-2+3', '@SUM(A1)', '＝1+1'];
const awkward = ['a;=1+1', 'say "hi", then', '浜名湖 café'];
const MANY = 30_000;

const rowsOf = (bytes) => parse(Buffer.from(bytes), { bom: true, columns: true });

let owner;
beforeAll(async () => {
  owner = await newSite();
  await writeDailyClicks(owner.write, { '/blog/a': [10, 5], '/b': [1, 1] });
  await owner.api.post(`${owner.path}/clusters`, { name: '=HYPERLINK("x")', patterns: ['/blog/*'] });
  const terms = [...formulas, ...awkward, ...Array.from({ length: MANY }, (_, index) => `query ${index}`)];
  const rows = terms.map((term, index) => ({
    ...now,
    term,
    clicks: terms.length - index,
    impressions: 100_000,
    position: 3,
  }));
  await owner.write('searchQueries', rows);
  await owner.write(
    'searchQueryPages',
    rows.slice(0, 3).map((row) => ({ ...row, page: '/blog/a' })),
  );
});

describe('exports', () => {
  it('zip five whole tables that Excel opens as UTF-8, in which no cell is a formula', async () => {
    const { headers, body } = await owner.api.request('GET', `${owner.path}/export`);
    expect(headers.get('content-disposition')).toBe('attachment; filename="example.com-2026-06-29-2026-07-26.zip"');
    const files = unzipSync(body);
    expect(Object.keys(files)).toEqual(['summary.csv', 'clusters.csv', 'pages.csv', 'queries.csv', 'query-pages.csv']);
    for (const bytes of Object.values(files)) expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);

    const queries = rowsOf(files['queries.csv']).map(({ query }) => query);
    expect(queries).toHaveLength(MANY + 8);
    expect(queries.slice(0, 8)).toEqual([...formulas.map((text) => `'${text}`), ...awkward]);
    expect(Buffer.from(files['queries.csv']).toString()).toContain('\r\n"a;=1+1",');
    expect(rowsOf(files['summary.csv'])).toContainEqual(
      expect.objectContaining({ figure: 'clicks', value: '168', change: '-0.454545' }),
    );
    expect(rowsOf(files['clusters.csv'])[0]).toMatchObject({
      cluster: `'=HYPERLINK("x")`,
      clicks: '140',
      previous_clicks: '280',
      views: '',
    });
    expect(rowsOf(files['pages.csv'])).toMatchObject([
      { path: '/blog/a', clusters: `'=HYPERLINK("x")` },
      { path: '/b' },
    ]);
    expect(rowsOf(files['query-pages.csv'])[0]).toMatchObject({ query: "'=1+1", page: '/blog/a' });
  });

  it.each([
    ['pages.csv?cluster=unclustered', [{ path: '/b' }]],
    ['queries.csv?search=caf', [{ query: '浜名湖 café' }]],
    [`days.csv?start=${now.end}&end=${now.end}`, [{ start: now.end, clicks: '6' }]],
    ['anomalies.csv', expect.arrayContaining([expect.objectContaining({ metric: 'clicks', start: now.start })])],
    ['causes.csv', expect.arrayContaining([expect.objectContaining({ group: 'total', change: '-140', ctr: '-140' })])],
    ['weeks.csv', expect.arrayContaining([expect.objectContaining({ end: now.end, value: '42' })])],
    ['opportunities.csv?kind=decay', [{ pages: '/blog/a' }]],
    ...['ai-referrals', 'conversion-pages', 'snapshots', 'annotations'].map((name) => [`${name}.csv`, []]),
  ])('give each table its own download, with its filters: %s', async (table, rows) => {
    expect(rowsOf(await owner.api.get(`${owner.path}/export/${table}`))).toMatchObject(rows);
  });

  it('hold no connection while a download stalls', async () => {
    const request = new Request(`http://pagetide.test/api/v1${owner.path}/export/queries.csv`, {
      headers: { 'x-api-key': owner.api.key },
    });
    const reader = (await handleApiRequest(request, async () => null)).body.getReader();
    await reader.read();
    await reader.read();
    const inUse = () => database().$client.totalCount - database().$client.idleCount;
    await expect.poll(inUse, { timeout: 10_000 }).toBe(0);
    expect((await reader.read()).done).toBe(false);
    await reader.cancel();
  });
});

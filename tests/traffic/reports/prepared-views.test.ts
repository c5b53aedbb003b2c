import { beforeAll, expect, it } from 'vitest';
import { database } from '@/db/connection';
import { preparedSums } from '@/db/schema/prepared';
import { metrics } from '@/lib/analysis/figures';
import { orders } from '@/lib/analysis/sorting';
import { queryMetrics } from '@/lib/traffic/reports/query-sums';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { analyze, daily } from '../../support/two-periods';

withDatabase({ worker: true });

const [before, now] = [
  { start: '2026-06-01', end: '2026-06-07' },
  { start: '2026-06-08', end: '2026-06-14' },
];
const many = (length, shift, each) => Array.from({ length }, (_, n) => each(n + shift));
const page = (n) => `/${['tents', 'boots', 'other'][n % 3]}/${n % 4 ? 'guide' : 'sale'}-${n % 900}`;
const searched = (n) => ({
  page: page(n),
  clicks: (n * 7) % 31,
  impressions: 40 + ((n * 13) % 97),
  position: 1 + (n % 41),
});
const visited = (n) => ({
  page: page(n),
  term: n % 5 ? 'google / organic' : 'chatgpt.com / referral',
  sessions: 9 + (n % 53),
  engagedSessions: n % 9,
});

let owner, clusters;
const trendOf = (cluster) => `${owner.path}/trend?start=${before.start}&end=${now.end}&cluster=${cluster}`;

beforeAll(async () => {
  const { api, path, write } = (owner = await newSite());
  const twoWeeks = (count, each) => [...daily(before, many(count, 0, each)), ...daily(now, many(count, 1107, each))];
  await write('searchPages', twoWeeks(800, searched));
  await write(
    'searchQueryPages',
    twoWeeks(1500, (n) => ({ ...searched(n), term: `q${n % 701}` })),
  );
  await write('analyticsLandings', twoWeeks(1000, visited));
  const patterns = { Tents: '/tents/*', Boots: '/boots/*', Sales: '*/sale-*', Empty: '/none/*' };
  for (const [name, pattern] of Object.entries(patterns))
    await api.post(`${path}/clusters`, { name, patterns: [pattern] });
  clusters = [...(await analyze(owner, now)).snapshot.clusters.map(({ id }) => id), 'unclustered'];
});

it('gives overlapping, empty and unclustered pages the lists and trends that the daily rows give', async () => {
  const lists = (name, sorts, cluster) =>
    sorts.flatMap((sort) =>
      orders.map((order) => `${owner.path}/${name}?snapshot=latest&sort=${sort}&order=${order}&cluster=${cluster}`),
    );
  const [tents, , sales, empty, unclustered] = clusters;
  const routes = [
    ...clusters.map(trendOf),
    ...['', sales].flatMap((cluster) => lists('pages', metrics, cluster)),
    ...[tents, empty, unclustered].flatMap((cluster) => lists('pages', ['clicks'], cluster)),
    ...[tents, sales, empty, unclustered].flatMap((cluster) => lists('queries', queryMetrics, cluster)),
  ];
  const answers = () => Promise.all(routes.map((route) => owner.api.get(route)));
  const fromRows = await withoutPrepared(answers);
  expect(fromRows.filter(({ nextCursor }) => nextCursor).length).toBeGreaterThan(100);

  // With the daily rows and the snapshot's pages out of reach, only what was prepared can answer.
  await database().$client.query(
    'alter table fact_blocks rename data to hidden; alter table snapshots rename pages to hidden',
  );
  const fromPrepared = await answers().finally(() =>
    database().$client.query(
      'alter table fact_blocks rename hidden to data; alter table snapshots rename hidden to pages',
    ),
  );
  expect(fromPrepared).toEqual(fromRows);
});

async function withoutPrepared(work) {
  const stored = await database().delete(preparedSums).returning();
  return work().finally(() => database().insert(preparedSums).values(stored));
}

it('draws a cluster by its new patterns at once', async () => {
  const [tents, boots] = clusters;
  await owner.api.put(`${owner.path}/clusters/${tents}`, { name: 'Tents', patterns: ['/boots/*'] });
  expect(await owner.api.get(trendOf(tents))).toEqual(await owner.api.get(trendOf(boots)));
});

it.each(['pages?snapshot=latest', 'queries?snapshot=latest'])('finds no cluster by a wrong id in %s', async (list) => {
  for (const cluster of ['%00', '%25', 'tents'])
    expect((await owner.api.request('GET', `${owner.path}/${list}&cluster=${cluster}`)).status).toBeOneOf([400, 404]);
});

it('previews a large site by its own pages, as they are now', async () => {
  const day = { start: now.end, end: now.end };
  const [first, second] = [await newSite(), await newSite()];
  const store = ({ write }, count) =>
    write(
      'searchPages',
      daily(
        day,
        many(count, 0, (n) => ({ page: `/${n}`, clicks: 1, impressions: 2 })),
      ),
    );
  const matched = async ({ api, path }) => (await api.post(`${path}/clusters/preview`, { patterns: ['/*'] })).pages;
  await Promise.all([store(first, 2100), store(second, 2200)]);
  const counts = [];
  for (const site of [first, first, first, second, second, first]) counts.push(await matched(site));
  await store(first, 2300);
  expect([...counts, await matched(first)]).toEqual([2100, 2100, 2100, 2200, 2200, 2100, 2300]);
});

import { DuckDBInstance } from '@duckdb/node-api';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { daysOf } from '@/lib/analysis/periods';
import { seededRandom } from '@/lib/analysis/random';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';

withDatabase();

const week = { now: { start: '2026-03-09', end: '2026-03-15' }, before: { start: '2026-03-02', end: '2026-03-08' } };
// Long enough that whole months are read as roll-up blocks, with single days on either side of them.
const weeks = { now: { start: '2026-01-12', end: '2026-03-15' }, before: { start: '2025-11-10', end: '2026-01-11' } };
const random = seededRandom(19);
const upTo = (limit) => Math.floor(random.uniform() * limit);
const pick = (values) => values[upTo(values.length)];

const pages = ['/', '/pricing', '/blog/a', '/blog/b', '/blog/größe', '/shop/1', '/shop/22'];
const queries = ['zorblat', 'zorblat login', 'red shoes', 'shoe size 9', 'how to lace', 'größe'];
const countries = { DE: 'deu', FR: 'fra', US: 'usa' };
const devices = ['desktop', 'mobile', 'tablet'];
const channels = ['Organic Search', 'Direct', 'Email'];

const allDays = daysOf({ start: weeks.before.start, end: weeks.now.end });
const covers = allDays.map((day) => ({ start: day, end: day }));

const rowsOf = (count, make) =>
  allDays.flatMap((day) =>
    Array.from({ length: day < week.before.start ? 4 : count }, () => ({
      day,
      page: pick(pages),
      country: pick(Object.keys(countries)),
      device: pick(devices),
      ...make(),
    })),
  );
// A search without a query is one that Google withholds.
const searches = rowsOf(90, () => ({
  query: pick([...queries, null, null]),
  type: pick(['web', 'web', 'image']),
  clicks: upTo(5),
  impressions: 5 + upTo(50),
  position: 1 + upTo(200) / 10,
}));
const visits = rowsOf(40, () => ({ channel: pick(channels), views: 3 + upTo(9), sessions: 1 + upTo(3) }));

let owner, blog, duck;

async function store() {
  const facts = (rows, { page = false, term = null, splitBy = [] }) =>
    rows
      .filter((row) => term !== 'query' || row.query)
      .map(({ day, page: path, country, device, channel, ...row }) => ({
        ...row,
        start: day,
        end: day,
        page: page ? path : undefined,
        term: term === 'query' ? row.query : term?.({ country, device }),
        ...(splitBy.length > 0 && { country: countries[country], device: device.toUpperCase(), channel }),
      }));
  const writeBoth = async (dataset, rows, shape, splitBy, options = {}) => {
    await owner.write(dataset, facts(rows, shape), { ...options, covers });
    await owner.write(`${dataset}BySegment`, facts(rows, { ...shape, splitBy }), { ...options, covers, splitBy });
  };
  for (const [searchType, rows] of Map.groupBy(searches, ({ type }) => type)) {
    const write = (dataset, shape) => writeBoth(dataset, rows, shape, ['country', 'device'], { searchType });
    await write('searchSite', {});
    await write('searchPages', { page: true });
    await write('searchQueries', { term: 'query' });
    await write('searchQueryPages', { page: true, term: 'query' });
    const names = { DE: 'Deutschland', FR: 'France', US: 'United States' };
    await owner.write('searchCountries', facts(rows, { term: ({ country }) => names[country] }), {
      searchType,
      covers,
    });
  }
  const splitBy = ['country', 'device', 'channel'];
  const only = (name) => visits.map(({ views, sessions, ...row }) => ({ ...row, [name]: { views, sessions }[name] }));
  await writeBoth('analyticsSite', visits, {}, splitBy);
  await writeBoth('analyticsPages', only('views'), { page: true }, splitBy);
  await writeBoth('analyticsLandings', only('sessions'), { page: true }, splitBy);
}

beforeAll(async () => {
  owner = await newSite({ name: 'Zorblat' });
  blog = await owner.api.post(`${owner.path}/clusters`, { name: 'Blog', patterns: ['/blog/*'] });
  await store();
  duck = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
  const literal = (value) => (typeof value === 'string' ? `'${value}'` : String(value));
  for (const [name, rows] of Object.entries({ searches, visits })) {
    const values = rows.map((row) => `(${Object.values(row).map(literal)})`);
    await duck.run(
      `create table ${name} as from (values ${values}) given(${Object.keys(rows[0]).map((key) => `"${key}"`)})`,
    );
  }
});
afterAll(() => duck.closeSync());

function anyFilter() {
  const choices = {
    country: ['DE', 'deu', 'fr', 'USA', 'JP'],
    device: devices,
    searchType: ['web', 'image'],
    brand: ['true', 'false'],
    cluster: [blog.id, 'unclustered'],
    pageMatch: ['^/blog/', '\\d$', 'ö|pricing', '^/$', 'nowhere'],
    queryMatch: ['shoes?', '^how ', '\\d|ß', 'login$'],
    channel: ['Organic Search', 'Organic Search', 'Email'],
  };
  return Object.fromEntries(
    Object.entries(choices).flatMap(([name, values]) => (random.uniform() < 0.3 ? [[name, pick(values)]] : [])),
  );
}

/** The filter as SQL for each table, or null where the table cannot answer. */
function conditions({ country, device, searchType = 'web', brand, cluster, pageMatch, queryMatch, channel }) {
  const shared = [
    country && `country = '${country.slice(0, 2).toUpperCase()}'`,
    device && `device = '${device}'`,
    cluster && `(page like '/blog/%') = ${cluster === blog.id}`,
    pageMatch && `regexp_matches(page, '${pageMatch}')`,
  ];
  const byQuery = [
    brand && `(query like '%zorblat%') = ${brand}`,
    queryMatch && `regexp_matches(query, '${queryMatch}')`,
  ];
  const all = (parts) => ['true', ...parts].filter(Boolean).join(' and ');
  return {
    searches: channel === 'Email' ? null : all([...shared, ...byQuery, `type = '${searchType}'`]),
    visits: brand || queryMatch || searchType !== 'web' ? null : all([...shared, channel && `channel = '${channel}'`]),
  };
}

const measures = {
  searches: `sum(clicks)::double clicks, sum(impressions)::double impressions,
    (sum("position" * impressions) / sum(impressions))::double "position"`,
  visits: 'sum(views)::double as views, sum(sessions)::double as sessions',
};
const none = { searches: { clicks: 0, impressions: 0, position: null }, visits: { views: 0, sessions: 0 } };
const unknown = {
  searches: { clicks: null, impressions: null, position: null },
  visits: { views: null, sessions: null },
};

/** DuckDB's figures for each value of `key`, and those of a value without rows. */
async function expected(where, key, { start, end }) {
  const [rows, absent] = [new Map(), {}];
  for (const [table, condition] of Object.entries(where)) Object.assign(absent, (condition ? none : unknown)[table]);
  for (const [table, condition] of Object.entries(where).filter(([, condition]) => condition)) {
    const read = await duck.runAndReadAll(`select ${key} as key, ${measures[table]} from ${table}
      where ${condition} and day between '${start}' and '${end}' and ${key} is not null group by all having count(*) > 0`);
    for (const { key: value, position, ...sums } of read.getRowObjectsJS())
      rows.set(value, {
        ...(rows.get(value) ?? absent),
        ...sums,
        ...(position && { position: expect.closeTo(position, 8) }),
      });
  }
  return { keys: [...rows.keys()], of: (value) => rows.get(value) ?? absent };
}

async function expectRows({ now, before }, rows, keyOf, where, key) {
  const [current, previous] = [await expected(where, key, now), await expected(where, key, before)];
  expect(rows.map(keyOf).sort()).toEqual([...new Set([...current.keys, ...previous.keys])].sort());
  for (const row of rows) expect(row).toMatchObject({ ...current.of(keyOf(row)), previous: previous.of(keyOf(row)) });
}

it.each(Array.from({ length: 40 }, (_, run) => run))('any filter gives DuckDB’s figures (%i)', async (run) => {
  const periods = run % 3 === 0 ? weeks : week;
  const { now, before } = periods;
  const filter = run === 0 ? {} : anyFilter();
  const where = conditions(filter);
  const get = (route) => owner.api.get(`${owner.path}/${route}?${new URLSearchParams({ ...now, ...filter })}`);
  const about = JSON.stringify(filter);

  const report = await get('report');
  const totals = (await expected(where, `'all'`, now)).of('all');
  expect(report.totals, about).toMatchObject(totals);
  const isUnanswered = !where.searches || !where.visits;
  expect(
    report.notes.some(({ code }) => code === 'not_filterable'),
    about,
  ).toBe(isUnanswered);
  if (!where.searches && !where.visits) return;

  await expectRows(periods, (await get('pages')).data, ({ path }) => path, where, 'page');
  await expectRows(periods, (await get('devices')).data, ({ value }) => value, where, 'device');
  await expectRows(periods, (await get('countries')).data, ({ value }) => value, where, 'country');
  await expectRows(periods, (await get('queries')).data, ({ query }) => query, { searches: where.searches }, 'query');

  const [days, { points }] = [await expected(where, 'day', now), await get('trend')];
  expect(points, about).toMatchObject(daysOf(now).map((day) => ({ start: day, ...days.of(day) })));

  const earlier = (await expected(where, `'all'`, before)).of('all');
  expect((await get('diagnosis')).change, about).toBe(where.searches && totals.clicks - earlier.clicks);
});

import { readFileSync } from 'node:fs';
import pg from 'pg';
import { describe, expect, it } from 'vitest';
import { drizzle } from 'drizzle-orm/node-postgres';
import { database } from '@/db/connection';
import { preparedSums } from '@/db/schema/prepared';
import { loadAllSlices, loadSlices } from '@/lib/data/facts/load-slices';
import { readRows } from '@/lib/data/facts/read-rows';
import { sumFacts } from '@/lib/data/facts/sum-facts';
import { unpackPages } from '@/lib/traffic/reports/stored-pages';
import { newSite } from '../../support/accounts';
import { createDatabase, withDatabase } from '../../support/database';
import { analyze, before, daily, now, writeDailyClicks } from '../../support/two-periods';

withDatabase({ worker: true });

describe('facts in blocks', () => {
  it('are all found, by page or by query, past the end of a block and of a fetch', async () => {
    const { site, write } = await newSite();
    const row = (index) => ({ page: `/${index % 700}`, term: `query ${index}`, clicks: index % 5, impressions: 9 });
    const rows = Array.from({ length: 9000 }, (_, index) => row(index));
    await write('searchQueryPages', daily({ start: '2026-01-01', end: '2026-02-09' }, rows));
    const slices = await loadSlices(database(), site);
    const sum = (by, filter) => sumFacts(database(), site, slices, by, filter);
    expect(await sum([])).toMatchObject([{ clicks: 40 * 18_000, impressions: 40 * 9000 * 9, positionSum: null }]);
    for (const group of ['page', 'term']) {
      const all = await sum([group]);
      const wanted = [all[0], all[all.length / 2], all.at(-1)];
      const looked = await sum([group], { [`${group}Ids`]: wanted.map((found) => found[`${group}Id`]) });
      expect(new Set(looked)).toEqual(new Set(wanted));
    }
  });

  it('come whole out of the plain rows of an earlier schema', async () => {
    const client = new pg.Client(await createDatabase('template0'));
    await client.connect();
    const read = (name) => readFileSync(new URL(`../../../db/migrations/${name}`, import.meta.url), 'utf8');
    const tags = JSON.parse(read('meta/_journal.json')).entries.map(({ tag }) => tag);
    const turn = tags.findIndex((tag) => tag.endsWith('_fact_blocks'));
    for (const tag of tags.slice(0, turn)) await client.query(read(`${tag}.sql`));
    await client.query(`
      insert into workspaces (name) values ('W');
      insert into sites (workspace_id, name, url, host) select id, 'S', 'https://example.com', 'example.com' from workspaces;
      insert into pages (site_key, host, path, seen_without_slash, seen_with_slash) values (1, 'example.com', '/a', true, false);
      insert into terms (site_key, text) select 1, 'query ' || n from generate_series(1, 5000) n;
      insert into slices (site_key, dataset, start, "end", origin, basis, row_count)
        select 1, unnest(array['searchQueryPages', 'analyticsSite']), '2026-01-01', '2026-01-01', 'sync', 'whole', 1;
      insert into search_facts select 1, 1, 1, n, n % 3, n, nullif(n % 4, 0) * 1.25 from generate_series(1, 5000) n;
      insert into analytics_facts values (1, 2, null, null, null, 7, 0, 1.5)`);
    for (const tag of tags.slice(turn)) await client.query(read(`${tag}.sql`));

    const [db, site] = [
      drizzle(client, { casing: 'snake_case' }),
      { key: 1, url: 'https://example.com', host: 'example.com', includedHosts: [], excludedHosts: [] },
    ];
    const rows = await Array.fromAsync(readRows(db, site, await loadAllSlices(db, site)));
    await client.end();
    const searched = Array.from({ length: 5000 }, (_, index) => index + 1).map((n) => [
      '/a',
      `query ${n}`,
      { clicks: n % 3, impressions: n, position: (n % 4) * 1.25 || null },
    ]);
    expect(rows.map(({ page, term, figures }) => [page?.spellings[0], term, figures])).toEqual([
      ...searched,
      [undefined, null, { views: null, sessions: 7, engagedSessions: 0, keyEvents: 1.5 }],
    ]);
  });
});

describe('what an analysis prepares', () => {
  it('answers as the daily rows do, and is not used once they change', async () => {
    const owner = await newSite();
    const { api, path, write } = owner;
    const queries = (shift) =>
      Array.from({ length: 1500 }, (_, n) => ({
        term: `q${n + shift}`,
        clicks: (n * 7) % 31,
        impressions: 40 + ((n * 13) % 97),
        position: 1 + (n % 41),
      }));
    await writeDailyClicks(write, { '/a': [100, 40], '/b': [5, 50] });
    await write('searchQueries', [...daily(before, queries(0)), ...daily(now, queries(200))]);
    await analyze(owner);
    const lists = ['clicks', 'impressions', 'ctr', 'position'].flatMap((sort) =>
      ['desc', 'asc', 'gain', 'loss'].map(
        (order) => `${path}/queries?snapshot=latest&sort=${sort}&order=${order}&cursor=250`,
      ),
    );
    const answers = async () => [
      ...(await Promise.all(
        [...lists, `${lists[0]}0`, `${path}/trend?start=${before.start}&end=${now.end}`].map((route) => api.get(route)),
      )),
      await api.post(`${path}/clusters/preview`, { patterns: ['/a'] }),
    ];
    const fromPrepared = await answers();
    const stored = await database().delete(preparedSums).returning();
    expect(stored.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['leading queries', 'traffic', 'trend sums']),
    );
    expect(await answers()).toEqual(fromPrepared);

    await analyze(owner);
    await write('searchQueries', daily(now, [{ term: 'newcomer', clicks: 900, impressions: 1000 }]));
    expect((await api.get(`${path}/queries?snapshot=latest`)).data[0].query).toBe('newcomer');
  });

  it('opens the pages of a snapshot in the first format', () => {
    const table = unpackPages({ columns: ['views', 'clicks'], rows: [[7, 'example.com', ['/a'], [3, null], [0, 5]]] });
    expect(table.pageAt(0)).toMatchObject({
      id: 7,
      spellings: ['/a'],
      current: { views: 3, clicks: null, sessions: null },
      previous: { views: 0, clicks: 5 },
    });
  });
});

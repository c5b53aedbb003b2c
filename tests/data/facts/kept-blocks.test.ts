import { describe, expect, it } from 'vitest';
import { consistentRead, database, transaction } from '@/db/connection';
import { daysOf } from '@/lib/analysis/periods';
import { seededRandom } from '@/lib/analysis/random';
import { findTerms } from '@/lib/data/facts/find-terms';
import { maskOf } from '@/lib/data/facts/id-mask';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { Memory, memory } from '@/lib/data/facts/memory';
import { removeSlices } from '@/lib/data/facts/remove-slices';
import { readWithScratch, scratchColumn } from '@/lib/data/facts/scratch';
import { sumFacts } from '@/lib/data/facts/sum-facts';
import { writeFacts } from '@/lib/data/facts/write-facts';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { daily } from '../../support/two-periods';

withDatabase();

const day = { start: '2026-03-02', end: '2026-03-02' };
const quarter = { start: '2026-01-01', end: '2026-03-20' };

async function withoutStoredBlocks(work) {
  await database().$client.query('alter table fact_blocks rename data to hidden');
  return work().finally(() => database().$client.query('alter table fact_blocks rename hidden to data'));
}

describe('what a process keeps of facts', () => {
  it('answers another range over the same days without reading a block', async () => {
    const { api, path, write } = await newSite();
    await write('searchPages', daily(quarter, [{ page: '/a', clicks: 2, impressions: 9 }]));
    await api.get(`${path}/pages?start=2026-02-01&end=2026-02-14`);
    const { totals } = await withoutStoredBlocks(() => api.get(`${path}/pages?start=2026-02-03&end=2026-02-09`));
    expect(totals).toMatchObject({ clicks: 14, previous: { clicks: 14 } });
  });

  it('gives way to a day that is synced again, also inside a rolled-up month, and to removal', async () => {
    const { api, path, site, write } = await newSite();
    const sync = (period, clicks) => write('searchPages', daily(period, [{ page: '/a', clicks }]), { origin: 'sync' });
    const clicks = async () => (await api.get(`${path}/pages?${new URLSearchParams(quarter)}`)).totals.clicks;
    await sync(quarter, 1);
    expect([await clicks(), await withoutStoredBlocks(clicks)]).toEqual([79, 79]);
    await sync({ start: '2026-02-10', end: '2026-02-10' }, 101);
    expect(await clicks()).toBe(179);
    await transaction((tx) => removeSlices(tx, site));
    await expect(clicks()).rejects.toThrow(/no data yet/);
  });

  it('sees new slices and names when the data version was put back, as by a sync of rows by segment', async () => {
    const { api, path, site, write } = await newSite();
    const found = async () => (await api.get(`${path}/queries?queryMatch=tent`)).data.map((row) => row.query);
    await write('searchQueries', [{ ...day, term: 'tent', clicks: 1 }]);
    expect(await found()).toEqual(['tent']);
    await transaction(async (tx) => {
      await writeFacts(tx, site, {
        dataset: 'searchQueries',
        origin: 'sync',
        rows: [{ ...day, term: 'tents', clicks: 1 }],
      });
      await tx.$client.query('update sites set data_version = data_version - 1 where id = $1', [site.id]);
    });
    expect(await found()).toEqual(['tents']);
  });

  it('leaves a reading that began before a change with the data as it was', async () => {
    const { site, write } = await newSite();
    const sync = (clicks) => write('searchSite', [{ ...day, clicks }], { origin: 'sync' });
    const clicks = async (db) => (await sumFacts(db, site, await loadSlices(db, site), []))[0].clicks;
    await sync(1);
    await consistentRead(async (earlier) => {
      await earlier.execute('select 1');
      await sync(2);
      expect([await consistentRead(clicks), await clicks(earlier), await consistentRead(clicks)]).toEqual([2, 1, 2]);
    });
  });

  it('does not take a slice for empty because an earlier reading could not see it', async () => {
    const { site, write } = await newSite();
    const clicks = async (db) => (await sumFacts(db, site, await loadSlices(database(), site), []))[0]?.clicks;
    await consistentRead(async (earlier) => {
      await earlier.execute('select 1');
      await write('searchSite', daily(quarter, [{ clicks: 1 }]));
      expect([await clicks(earlier), await consistentRead(clicks)]).toEqual([undefined, 79]);
    });
  });

  it('finds terms that were added after a full batch of them was kept', async () => {
    const { site, write } = await newSite();
    const add = (terms) =>
      write(
        'searchQueries',
        terms.map((term) => ({ ...day, term, clicks: 1 })),
      );
    const found = () => consistentRead((db) => findTerms(db, site, (text) => text.endsWith(' 7')));
    await add(Array.from({ length: 25_000 }, (_, n) => `q ${n}`));
    expect(await found()).toHaveLength(1);
    await add(['new 7']);
    expect(await found()).toHaveLength(2);
  });

  it('stays within its bound, and forgets what has gone unused longest', () => {
    const small = new Memory(10_000);
    for (const key of 'abc') small.set(key, key, 3000);
    small.get('a');
    small.set('d', 'd', 3000);
    small.set('too large', 'e', 9000);
    expect([...'abcd', 'too large'].map((key) => small.get(key))).toEqual(['a', undefined, 'c', 'd', undefined]);
    expect(small.bytes).toBeLessThanOrEqual(10_000);
    expect(memory().bytes).toBeLessThanOrEqual(memory().maxBytes);
  });
});

describe('roll-up blocks', () => {
  it('give the sums of their days, where figures are unknown for some rows', async () => {
    const { site, write } = await newSite();
    const { uniform } = seededRandom(3);
    const mostly = (value) => (uniform() < 0.7 ? value : null);
    const rows = daysOf(quarter).flatMap((start) =>
      ['/a', '/b', '/b/index.html', 'https://elsewhere.org/', '(not set)'].map((page) => ({
        ...{ start, end: start, page, term: mostly('chatgpt.com / referral') },
        ...{ sessions: 5, engagedSessions: mostly(3), keyEvents: page === '/a' ? null : mostly(1), revenue: 2.25 },
      })),
    );
    await write('analyticsLandings', rows);
    const slices = await loadSlices(database(), site);
    const sum = async (db) => new Set(await sumFacts(db, site, slices, ['page']));
    const dayByDay = await sum(database());
    expect(dayByDay.size).toBe(4);
    expect(await consistentRead(sum)).toEqual(dayByDay);
  });
});

describe('rows by segment', () => {
  it('are all found where a segment spans blocks, and some addresses are read as others', async () => {
    const { api, path, write } = await newSite();
    const rows = ['DE', 'FR', 'US'].flatMap((country, place) =>
      Array.from({ length: 3000 }, (_, n) => {
        const page = n % 2 ? `/${n >> 1}/index.html` : `/${n >> 1}/`;
        return { ...day, page, country, device: n % 3 ? 'mobile' : 'desktop', clicks: place + 1, impressions: 9 };
      }),
    );
    await write('searchPagesBySegment', rows, { splitBy: ['country', 'device'] });
    const totals = async (filter) =>
      (await api.get(`${path}/pages?${new URLSearchParams({ ...day, ...filter })}`)).totals;
    expect(await totals({ country: 'FR' })).toMatchObject({ pages: 1500, clicks: 6000 });
    expect(await totals({ device: 'desktop' })).toMatchObject({ pages: 1000, clicks: 6000 });
    expect(await totals({ country: 'US', device: 'mobile' })).toMatchObject({ pages: 1500, clicks: 6000 });
  });

  it('are masked at a cost that does not depend on where a site’s ids start', () => {
    expect(maskOf([2 ** 30 + 2, 2 ** 30])).toEqual({ first: 2 ** 30, numbers: Uint16Array.of(1, 0, 1) });
  });
});

it('never lends one scratch column to two readings at once', async () => {
  const reading = (value) =>
    readWithScratch(async (db) => {
      const column = scratchColumn(100).fill(value);
      await db.execute('select pg_sleep(0.05)');
      return [...new Set(column)];
    });
  await reading(0);
  expect(await Promise.all([1, 2, 3].map(reading))).toEqual([[1], [2], [3]]);
});

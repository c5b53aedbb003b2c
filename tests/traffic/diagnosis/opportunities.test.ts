import { beforeAll, describe, expect, it } from 'vitest';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { before, now } from '../../support/two-periods';

withDatabase();

const row = (page, term, clicks, impressions, position) => ({ page, term, clicks, impressions, position });

// Enough ordinary queries to fix the site's curve at 0.2 / position.
const ordinary = Array.from({ length: 300 }, (_, index) =>
  row(`/p${index}`, `phrase ${index}`, Math.round(600 / (1 + (index % 25))), 3000, 1 + (index % 25)),
);

const steady = [
  ...ordinary,
  row('/', 'larkpeak', 9000, 10_000, 4),
  row('/about', 'larkpeak', 10, 9000, 4),
  row('/near', 'near miss', 2500, 100_000, 8),
  row('/dull', 'dull title', 30, 3000, 2),
  ...[row('/a', 'contested', 40, 800, 4), row('/b', 'contested', 5, 200, 8)],
  ...[row('/a', 'clear leader', 40, 810, 4), row('/b', 'clear leader', 5, 190, 8)],
  ...[row('/c', 'one page', 20, 400, 4), row('/c/', 'one page', 20, 400, 4), row('/c#part', 'one page', 1, 400, 4)],
];

let owner;
const listed = async (kind) => (await owner.api.get(`${owner.path}/opportunities?kind=${kind}`)).data;

beforeAll(async () => {
  owner = await newSite({ name: 'Larkpeak', url: 'larkpeak.com' });
  const only = [
    [
      row('/gone', 'gone', 100, 1000, 2),
      row('/fading', 'fading', 200, 2000, 2),
      row('/old/moved', 'moved', 300, 3000, 2),
    ],
    [row('/fading', 'fading', 80, 2000, 5), row('/new/moved', 'moved', 300, 3000, 2)],
  ];
  for (const [index, period] of [before, now].entries()) {
    const rows = [...steady, ...only[index]].map((fields) => ({ ...period, ...fields }));
    await owner.write('searchQueryPages', rows);
    await owner.write(
      'searchQueries',
      rows.map(({ page, ...rest }) => rest),
    );
    await owner.write(
      'searchPages',
      rows.map(({ term, ...rest }) => rest),
    );
  }
});

describe('opportunities', () => {
  it('estimate striking distance from the site’s own curve, which brand queries do not bend', async () => {
    const rows = await listed('striking_distance');
    expect(rows[0]).toMatchObject({ query: 'near miss', page: { label: '/near' }, targetPosition: 3 });
    expect(rows[0].estimatedClicks / (100_000 * (0.2 / 3 - 0.2 / 8))).toBeCloseTo(1, 1);
    expect(rows.every(({ query, position }) => query !== 'larkpeak' && position >= 4 && position <= 20)).toBe(true);
  });

  it('find a low CTR, but not a sitelink under the brand', async () => {
    expect(await listed('low_ctr')).toMatchObject([{ page: { label: '/dull' }, usualCtr: expect.closeTo(0.1, 1) }]);
  });

  it('find decaying and vanished pages, but not one that moved', async () => {
    expect(await listed('decay')).toMatchObject([
      { page: { label: '/fading' }, estimatedClicks: 120, hasVanished: false },
      { page: { label: '/gone' }, hasVanished: true },
    ]);
  });

  it('find rival pages, but not for the brand, a clear leader, or spellings and fragments of one page', async () => {
    expect(await listed('cannibalisation')).toMatchObject([
      {
        query: 'contested',
        pages: [
          { label: '/a', share: 0.8 },
          { label: '/b', share: 0.2 },
        ],
      },
    ]);
  });

  it('follow the user’s own brand terms', async () => {
    await owner.api.put(owner.path, { brandTerms: ['near miss'] });
    expect((await owner.api.get(`${owner.path}/brand`)).queries.map(({ query }) => query)).toEqual([
      'larkpeak',
      'near miss',
    ]);
    expect((await listed('striking_distance'))[0].query).not.toBe('near miss');
  });
});

import { describe, expect, it } from 'vitest';
import { fitCtrCurve } from '@/lib/analysis/ctr-curve';
import { totalOf } from '@/lib/analysis/figures';
import { areTwins, located } from '@/lib/analysis/twins';
import { findOpportunities } from '@/lib/traffic/pure/opportunities/find-opportunities';
import { sift } from '@/lib/traffic/pure/opportunities/sift';

/** `before` is the row's impressions in the earlier period. */
const row = (path, query, impressions, { position = 8, clicks = impressions * 0.02, before = 0 } = {}) => ({
  path,
  query,
  impressions,
  position,
  clicks,
  before,
});

const siteOf = (pairs) =>
  pairs.map(([path, query]) => row(path, query, 2000, { position: 3, clicks: 140, before: 2000 }));
const byAddress = (folder, queries) =>
  siteOf(queries.map((query) => [`${folder}${query.replaceAll(' ', '-')}`, query]));

const bakery = byAddress('/shop/', ['sourdough loaf', 'rye bread', 'wedding cake', 'birthday cake', 'bread course']);
const casino = byAddress('/games/', [
  'slot machines',
  'jackpot slots',
  'live roulette',
  'blackjack rules',
  'poker bonus',
]);
const german = byAddress('/', [
  'fahrrad reparatur',
  'lastenrad mieten',
  'fahrrad kette',
  'ebike akku',
  'kinderrad größe',
]);
const japanese = siteOf([
  ['/posts/1', '緑茶 入れ方'],
  ['/posts/2', '抹茶 作り方'],
  ['/posts/3', '急須 おすすめ'],
  ['/posts/4', '緑茶 効能'],
]);

function examine(rows, { hasPairs = true, hasHistory = true } = {}) {
  const sums = (own, side) =>
    totalOf(
      own.map((each) => {
        const impressions = each[side];
        const clicks = (each.clicks * impressions) / each.impressions;
        return { clicks, impressions, positionSum: each.position * impressions, rankedImpressions: impressions };
      }),
    );
  const pages = [...Map.groupBy(rows, ({ path }) => path)].map(([path, own], index) => ({
    id: index + 1,
    host: 'example.com',
    spellings: [path],
    current: sums(own, 'impressions'),
    previous: hasHistory ? sums(own, 'before') : totalOf([]),
  }));
  const queries = rows.map((each, queryId) => ({
    ...each,
    queryId,
    pageId: pages.find(({ spellings }) => spellings[0] === each.path).id,
    earlierImpressions: hasHistory ? each.before : null,
  }));
  const sifted = sift({
    site: { name: 'Example', host: 'example.com', businessContext: '' },
    curve: (position) => 0.2 / position,
    pages,
    queries,
    queryPages: hasPairs ? queries : [],
    brandQueries: [],
    earlier: [],
    movedPageIds: new Set(),
    markets: new Map(),
  });
  return { hacked: sifted.intrusions.map(({ page }) => page?.spellings[0] ?? null), ...findOpportunities(sifted) };
}

describe.each([
  { hasPairs: true, hasHistory: true },
  { hasPairs: true, hasHistory: false },
  { hasPairs: false, hasHistory: true },
  { hasPairs: false, hasHistory: false },
])('foreign queries, with %j', (data) => {
  it.each([
    ['pills on a product page', bakery, '/shop/rye-bread', ['buy viagra online', 'cialis without prescription']],
    ['essays in small print', bakery, '/privacy-policy', ['essay writing service', 'pay for essay']],
    ['replicas in Japanese', bakery, '/shop/wedding-cake', ['ロレックス コピー 激安', 'ブランド コピー 通販']],
    ['a page among the uploads', bakery, '/wp-content/uploads/bahis-siteleri.html', ['bahis siteleri', 'canlı bahis']],
    ['betting on the about page', bakery, '/about', ['bahis siteleri', 'canlı bahis']],
    ['loans on a German site', german, '/datenschutz', ['kredit ohne schufa', 'sofortkredit']],
    ['gambling on a Japanese site', japanese, '/terms', ['situs togel', 'togel hari ini']],
  ])('are found: %s', (_, own, path, queries) => {
    const { hacked, all } = examine([...own, ...queries.map((query) => row(path, query, 9000))], data);
    expect(hacked).toEqual([path]);
    expect(all.filter(({ query }) => queries.includes(query))).toEqual([]);
  });

  it.each([
    ['a new subject', bakery, '/blog/kombucha-at-home', ['kombucha scoby', 'scoby mould']],
    ['a new subject at a numbered address', bakery, '/news/1234', ['kombucha scoby', 'scoby mould']],
    ['a translation', bakery, '/ja/shop/rye-bread', ['ライ麦パン 通販', 'ライ麦パン レシピ']],
    ['a founder in the news', bakery, '/about', ['maren okafor', 'maren okafor age'], { position: 1.5, clicks: 900 }],
    ['a new article with a playful address', bakery, '/blog/something-fizzy', ['kombucha scoby', 'scoby mould']],
    ['a casino’s own subject', casino, '/terms/', ['jackpot777 slot gacor', 'jackpot777 login']],
    ['a compound of the site’s words', german, '/fahrrad-kette', ['fahrradkettenöl', 'fahrradschloss']],
    ['a product named in Latin letters', japanese, '/posts/5', ['hario v60', 'hario switch']],
  ])('are not: %s', (_, own, path, queries, figures = {}) => {
    expect(examine([...own, ...queries.map((query) => row(path, query, 9000, figures))], data).hacked).toEqual([]);
  });
});

describe('a hack', () => {
  it('is found on the home page, where a new product’s name is not', () => {
    const home = (figures) => [
      ...bakery,
      row('/', 'bread shop', 500, { before: 500 }),
      row('/', 'zorvex', 9000, figures),
    ];
    expect([{}, { position: 1.2 }].map((figures) => examine(home(figures)).hacked)).toEqual([['/'], []]);
  });

  it('is found across many small new pages', () => {
    const added = ['時計', '財布', 'バッグ', '指輪'].map((word, at) => row(`/x${at}9f.html`, `${word} 激安`, 150));
    expect(examine([...bakery, ...added]).hacked).toEqual([null]);
  });

  it('is found in small print though it is older than both periods, where another page’s steady query is its own', () => {
    const steady = (path) => examine([...bakery, row(path, 'situs togel', 9000, { before: 9000 })]).hacked;
    expect([steady('/terms'), steady('/shop/rye-bread')]).toEqual([['/terms'], []]);
  });
});

describe('what no click can be won from', () => {
  it.each([
    ['automated', '/shop/oven', '"bread oven" -site:reddit.com', {}],
    ['elsewhere', '/shop/bread-flour', 'breadflour.com', { clicks: 10 }],
    ['unclicked', '/blog/bread-calories', 'bread calories', { clicks: 1, position: 4 }],
    ['utility', '/contact', 'bread delivery', {}],
  ])('is ruled out as %s', (reason, path, query, figures) => {
    const { all, setAside } = examine([...bakery, row(path, query, 5000, figures)]);
    expect([all, setAside]).toMatchObject([[], [{ reason, query }]]);
  });

  it('does not take in a query that is clicked, though seldom', () => {
    const { all } = examine([
      ...bakery,
      row('/blog/bread-calories', 'bread calories', 5000, { clicks: 25, position: 4 }),
    ]);
    expect(all.map(({ kind }) => kind)).toEqual(['low_ctr', 'striking_distance']);
  });
});

it.each([
  ['a.com/kettle', 'a.com/de/wasserkocher', true],
  ['a.com/pt_BR/x', 'a.com/pt_PT/x', true],
  ['fr.a.com/bouilloire', 'a.com/kettle', true],
  ['a.com/kettle?lang=fr', 'a.com/kettle', true],
  ['a.com/kettle-uk', 'a.com/kettle-us', true],
  ['a.com/australia/kettles', 'a.com/canada/kettles', true],
  ['a.de/kettle', 'a.at/kettle', true],
  ['a.com/de/kessel', 'a.com/de/wasserkocher', false],
  ['a.com/tv/kettle-advert', 'a.com/blog/kettle', false],
  ['a.com/kettle', 'a.com/kettle-2', false],
  ['a.com/engb/kettle', 'a.com/enus/kettle', true],
  ['a.com/skin/cream', 'a.com/rose/cream', false],
])('takes %s and %s for twins: %s', (a, b, expected) => {
  expect(areTwins(located(a), located(b))).toBe(expected);
});

it('fits a CTR curve that never rises and has no step, from rows that do both', () => {
  const ctrAt = (position) => (position < 10 ? 0.2 / position : 0.004) * (position % 2 ? 1.4 : 0.7);
  const curve = fitCtrCurve(
    Array.from({ length: 250 }, (_, at) => 1 + (at % 25)).map((position) => ({
      position,
      impressions: 5000,
      clicks: 5000 * ctrAt(position),
    })),
  );
  const steps = Array.from({ length: 1200 }, (_, at) => curve(1.1 + at / 10) / curve(1 + at / 10));
  expect(Math.max(...steps)).toBeLessThanOrEqual(1 + 1e-9);
  expect(Math.min(...steps.slice(30))).toBeGreaterThan(0.93);
});

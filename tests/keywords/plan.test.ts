import { describe, expect, it } from 'vitest';
import { clusterKeywords } from '@/lib/keywords/pure/cluster-keywords';
import { inferIntent, statedIntent } from '@/lib/keywords/pure/intent';
import { bareKeyword } from '@/lib/keywords/pure/keyword';
import { buildPlan } from '@/lib/keywords/pure/plan/build-plan';
import type { KnownPage } from '@/lib/keywords/pure/plan/types';
import { languageFinder } from '@/lib/analysis/text/languages';

const listed = (text, volume, more = {}) => ({ ...bareKeyword(text), volume, ...more });

/** Each row is `[path, clicks, impressions, position]`. */
function query(text, ...rows) {
  const rankings = rows.map(([path, clicks, impressions, position]) => ({
    url: `x.test${path}`,
    isOwn: true,
    clicks,
    impressions,
    position,
  }));
  const { clicks, impressions, position } = rankings[0];
  return { ...bareKeyword(text), clicks, impressions, position, rankings };
}

async function planOf(keywords, pages = [{ url: 'x.test/' }] as KnownPage[]) {
  const input = {
    keywords,
    pages,
    isBrand: (text) => text.includes('acme'),
    curve: (position) => 0.4 / position,
    months: 2,
  };
  const plan = await buildPlan(
    input,
    await clusterKeywords(keywords, { findLanguage: languageFinder('en'), isBrand: input.isBrand }),
  );
  return { ...plan, byName: Object.fromEntries(plan.groups.map((group) => [group.name, group])) };
}

it('intent comes from the file, else from the words', () => {
  expect(['Commercial, Informational', 'T', 'N', 'branded', null].map(statedIntent)).toEqual([
    'commercial',
    'transactional',
    'navigational',
    null,
    null,
  ]);
  const texts = [
    'how to buy a tent',
    'tent shop near me',
    'best tent',
    'bank log in',
    'zelt kaufen',
    'テント おすすめ',
  ];
  expect(texts.map((text) => inferIntent(text, { isBrand: false })[0]).join('')).toBe('itcntc');
});

it('a keyword that shows no intent follows its topic', async () => {
  const { byName } = await planOf([listed('tent sale', 900), listed('family tent', 100), listed('volcano', 100)]);
  expect([byName['family tent'].intent, byName.volcano.intent]).toEqual(['commercial', 'informational']);
});

it('topics rank by the demand of all their groups, whether volume or impressions', async () => {
  const { topics } = await planOf([listed('kayak', 500), listed('tent pegs', 20), query('tents', ['/a', 9, 9000, 5])]);
  expect(topics.map(({ keywordCount }) => keywordCount)).toEqual([2, 1]);
});

describe('the page map', () => {
  it('goes by ranking first, then by title, H1, description and URL', async () => {
    const { byName } = await planOf(
      [
        query('tents', ['/ranks', 90, 1000, 2]),
        query('stoves', ['/far', 1, 500, 18]),
        listed('water filters', 300),
        listed('kayak', 200),
        listed('canoes', 100),
        listed('hammock', 400),
        listed('ropes', 5),
      ],
      [
        { url: 'x.test/titled', title: 'Tents' },
        { url: 'x.test/water-filter' },
        { url: 'x.test/1', h1: 'Kayaks' },
        { url: 'x.test/2', description: 'We sell canoes.' },
      ],
    );
    expect(byName).toMatchObject({
      tents: { url: 'x.test/ranks', mapping: 'strong', basis: 'ranking', decision: 'deprioritise' },
      stoves: {
        url: 'x.test/far',
        mapping: 'weak',
        decision: 'optimise',
        estimatedClicks: Math.round(250 * (0.4 / 8 - 0.4 / 18)),
      },
      'water filters': { url: 'x.test/water-filter', basis: 'text' },
      kayak: { url: 'x.test/1' },
      canoes: { url: 'x.test/2', mapping: 'weak' },
      hammock: { url: null, mapping: 'gap', decision: 'create', estimatedClicks: 20 },
      ropes: { mapping: 'gap', decision: 'deprioritise' },
    });
  });

  it('adds a group up by keyword and by URL, and weighs position by impressions', async () => {
    const { groups, topics } = await planOf([
      query('tents', ['/a', 30, 300, 2]),
      query('tent', ['/a', 5, 100, 6], ['/b', 0, 10, 50]),
    ]);
    const totals = { keywordCount: 2, clicks: 35, impressions: 400, position: 3, volume: null };
    const pages = [
      { url: 'x.test/a', clicks: 35, keywordCount: 2 },
      { url: 'x.test/b', impressions: 10 },
    ];
    expect(groups).toMatchObject([
      { ...totals, pages, keywords: [{ keyword: 'tents' }, { keyword: 'tent' }], conflict: null },
    ]);
    expect(topics).toMatchObject([{ ...totals, pages }]);
  });

  it('ranks gaps by volume, or impressions where there is none, and calls nothing a gap that ranks', async () => {
    const { groups } = await planOf([
      listed('kayak', 100),
      listed('canoe', null, { impressions: 500 }),
      listed('raft', 900),
      listed('oars', 50, { position: 4 }),
    ]);
    expect(groups.filter(({ mapping }) => mapping === 'gap').map(({ name }) => name)).toEqual([
      'raft',
      'canoe',
      'kayak',
    ]);
  });

  it('says that it is empty when no page is known', async () => {
    expect((await planOf([listed('kayak', 100)], [])).notes).toContainEqual({
      code: 'no_pages',
      message: expect.stringContaining('page map is empty'),
    });
  });
});

it('conflicts name their pages, overlap and remedy; brand searches and double listings are none', async () => {
  const { byName } = await planOf(
    [
      query('tents', ['/a', 100, 1000, 5], ['/a-copy', 2, 800, 9]),
      query('stoves', ['/b', 100, 1000, 5], ['/b-too', 60, 800, 7]),
      query('kayaks', ['/c', 100, 1000, 5], ['/canoes', 20, 500, 8]),
      query('canoes', ['/canoes', 300, 1500, 2]),
      query('ropes', ['/d', 100, 1000, 1], ['/d-too', 50, 1000, 2]),
      query('acme', ['/', 100, 1000, 4], ['/about', 50, 1000, 5]),
      listed('hammock', 100),
    ],
    [
      { url: 'x.test/1', title: 'Hammocks | Acme' },
      { url: 'x.test/2', h1: 'Hammock' },
    ],
  );
  expect(byName).toMatchObject({
    tents: {
      decision: 'consolidate',
      conflict: { remedy: 'redirect', pages: [{ url: 'x.test/a' }, { url: 'x.test/a-copy', overlap: 1 }] },
    },
    stoves: { conflict: { remedy: 'consolidate' } },
    kayaks: {
      decision: 'optimise',
      conflict: { remedy: 'differentiate', pages: [{ url: 'x.test/c' }, { overlap: 0.25 }] },
    },
    hammock: { conflict: { basis: 'text', remedy: 'differentiate' } },
    ropes: { conflict: null },
    acme: { conflict: null },
  });
});

describe('advice to remove a page', () => {
  it.each([
    ['the home page', '/', []],
    ['the section above', '/guides', []],
    ['a listing', '/category/tents/', []],
    ['a page that earns more elsewhere', '/b', [query('stoves', ['/b', 500, 600, 1])]],
    [
      'a page whose other searches the stronger barely shows for',
      '/b',
      [query('stoves', ['/b', 0, 900, 4], ['/guides/a', 0, 1, 90])],
    ],
  ])('spares %s', async (_, path, others) => {
    const { byName } = await planOf([query('tents', ['/guides/a', 100, 1000, 5], [path, 2, 800, 9]), ...others]);
    expect(byName.tents.conflict.remedy).toBe('differentiate');
  });

  it('needs more than a few impressions, and is never given for a sitelink or a translation', async () => {
    const { byName } = await planOf([
      query('tents', ['/a', 10, 40, 5], ['/a-copy', 0, 30, 9]),
      query('stoves', ['/b', 100, 1000, 5], ['/b/prices', 2, 900, 5]),
      query('kayaks', ['/c', 100, 1000, 5], ['/de/kajak', 2, 800, 9]),
    ]);
    expect(byName).toMatchObject({
      tents: { conflict: { remedy: 'differentiate' } },
      stoves: { conflict: null },
      kayaks: { conflict: null },
    });
  });

  it('agrees with the rest of the roadmap', async () => {
    const { roadmap } = await planOf([
      query('tents', ['/a', 100, 2000, 5], ['/b', 20, 1000, 9]),
      query('stoves', ['/c', 900, 1500, 5], ['/a', 2, 5000, 9]),
      query('kayaks', ['/b', 9, 100, 5], ['/d', 0, 100, 9]),
      query('ropes', ['/b', 0, 90, 18]),
    ]);
    expect(
      roadmap
        .filter(({ phase }) => phase === 30)
        .map(({ title }) => title)
        .sort(),
    ).toEqual(['Merge /b into /a', 'Set /a apart from /c']);
  });
});

it('proposes one page for a product and its buying searches, and says where the site shows already', async () => {
  const { roadmap } = await planOf([
    listed('kayaks', 900, { position: 56 }),
    listed('cheap kayak for sale online', 500),
    listed('kayak hire lessons', 100),
  ]);
  expect(roadmap.map(({ title }) => title)).toEqual([
    'Write a page for “kayaks”',
    'Write a page for “kayak hire lessons”',
  ]);
  expect(roadmap[0].detail).toMatch(/1,400 searches.*does show for it, at 56/);
});

it('without rankings by page, prefers the page that is shown more, and says that it goes by words', async () => {
  const { byName, notes } = await planOf(
    [listed('ice maker', 900)],
    [
      { url: 'x.test/ice-cream-makers', impressions: 200 },
      { url: 'x.test/ice-makers-refrigeration', impressions: 90_000 },
    ],
  );
  expect(byName['ice maker'].url).toBe('x.test/ice-makers-refrigeration');
  expect(notes.map(({ code }) => code)).toContain('mapped_by_text');
});

it('the brand joins no products into one topic, and alone it maps to the home page', async () => {
  const { byName, topics } = await planOf(
    ['acme', 'acme returns', 'acme tents', 'tents', 'acme stoves', 'stoves'].map((text) => listed(text, 100)),
    [{ url: 'x.test/' }, { url: 'x.test/acme-wins-prize' }],
  );
  expect(topics.map(({ keywordCount }) => keywordCount)).toEqual([2, 2, 2]);
  expect(byName.acme.url).toBe('x.test/');
});

it('misspellings of the brand join its topic, within the number of topics asked for', async () => {
  const brand = ['larkpeak', 'lark peek', 'larcpeak login', 'lrakpeak'];
  const texts = ['tents', ...brand, 'family tents', 'stoves', 'gas stoves'];
  const { groups } = await clusterKeywords(texts.map(bareKeyword), {
    findLanguage: languageFinder('en'),
    isBrand: (text) => brand.includes(text),
    topics: 3,
  });
  const topics = [...Map.groupBy(groups, ({ topic }) => topic).values()].map((own) =>
    own.flatMap(({ members }) => members.map((member) => texts[member])).sort(),
  );
  expect(topics).toEqual([['family tents', 'tents'], brand.toSorted(), ['gas stoves', 'stoves']]);
});

describe('where the data does not link queries to pages', () => {
  const seen = (text, clicks, impressions, position) => ({ ...bareKeyword(text), clicks, impressions, position });
  const page = (path, clicks, impressions, position) => ({ url: `x.test${path}`, clicks, impressions, position });
  const pages = [
    page('/', 900, 9000, 3),
    page('/canoe-paddles', 60, 3000, 12),
    page('/red-leather-bags', 30, 4000, 15),
    page('/blue-leather-bags', 30, 4000, 15),
    page('/tent-pegs', 2, 40, 30),
    page('/camping/pegs', 400, 5000, 3),
  ];
  const queries = [
    seen('acme', 800, 2000, 1),
    seen('canoe paddles', 40, 2000, 12),
    seen('leather bags', 20, 3000, 15),
    seen('tent pegs', 300, 3000, 3),
  ];

  it('guesses from words and figures, and says so', async () => {
    const { byName } = await planOf(queries, pages);
    expect(byName).toMatchObject({
      acme: { url: 'x.test/' },
      'canoe paddles': { url: 'x.test/canoe-paddles', basis: 'text', reason: expect.stringContaining('probably') },
      // The page with its very words has too few clicks.
      'tent pegs': { keywords: [{ url: 'x.test/camping/pegs' }] },
    });
    expect(byName['leather bags'].keywords[0].url).toMatch(/leather-bags$/);
    expect(byName['leather bags'].keywords[0].confidence).toBeLessThan(0.6);
  });

  it('names only a sure page on the roadmap', async () => {
    const { roadmap } = await planOf(queries, pages);
    expect(roadmap.filter(({ kind }) => kind === 'optimise').map(({ title, urls }) => [title, urls])).toEqual([
      ['Improve the page that ranks for “leather bags”', []],
      ['Improve /canoe-paddles for “canoe paddles”', ['x.test/canoe-paddles']],
    ]);
  });
});

it('a keyword’s page is the one with most of its clicks', async () => {
  const { groups } = await planOf([query('tents', ['/seen', 1, 900, 9], ['/clicked', 50, 200, 2])]);
  expect(groups[0].keywords).toMatchObject([{ url: 'x.test/clicked', confidence: null }]);
});

it('communities are pages that share queries other than the brand', async () => {
  const on = (text, ...paths) => query(text, ...paths.map((path) => [path, 1, 100, 5]));
  const { communities } = await planOf([
    on('tents', '/a', '/b', '/c'),
    on('stoves', '/d', '/e'),
    on('ropes', '/f'),
    on('acme', '/a', '/d', '/f'),
  ]);
  expect(communities).toMatchObject([
    { name: 'tents', urls: ['x.test/a', 'x.test/b', 'x.test/c'], clicks: 3 },
    { name: 'stoves', urls: ['x.test/d', 'x.test/e'] },
  ]);
});

it('the roadmap repairs first, then writes 5 and 10 more pages, then links', async () => {
  const gaps = Array.from({ length: 20 }, (_, rank) => listed(String(1000 + rank * 137), 900 - rank));
  const { roadmap, topics } = await planOf([
    query('tents', ['/a', 100, 1000, 5], ['/a-copy', 2, 800, 9]),
    query('stoves', ['/far', 1, 500, 18]),
    ...gaps,
  ]);
  expect(roadmap.map(({ phase, kind }) => `${phase} ${kind}`)).toEqual([
    '30 redirect',
    '30 optimise',
    ...Array(5).fill('60 create'),
    ...Array(10).fill('90 create'),
    '90 link',
    '90 link',
  ]);
  expect(roadmap[2]).toMatchObject({
    title: 'Write a page for “1000”',
    impact: 1,
    estimatedClicks: 45,
    effort: 'high',
  });

  const circles = topics.map(({ circle }) => circle);
  for (const [at, a] of circles.entries())
    for (const b of circles.slice(0, at)) expect(Math.hypot(a.x - b.x, a.y - b.y)).toBeGreaterThan(a.radius + b.radius);
});

import { describe, expect, it } from 'vitest';
import { addressChange } from '@/lib/health/audit/causes';
import { buildAudit } from '@/lib/health/audit/build-audit';
import { Frontier } from '@/lib/health/crawl/frontier';
import { readAnswer } from '@/lib/health/crawl/read-answer';
import { lengthFault } from '@/lib/health/page/lengths';
import { fitSnippet } from '@/lib/health/pure/snippet-width';

const origin = 'https://fernhill.example';
const page = (h1, body = '', language = 'en') =>
  `<html lang="${language}"><title>${h1}</title><main><h1>${h1}</h1>${body}`;

async function audit(site, clicks = {}) {
  const state = { startUrl: `${origin}/`, scope: { host: 'fernhill.example', folder: '' }, robots: {}, notes: [] };
  const all = { '/': page('Home'), ...site };
  const frontier = new Frontier([], state, { follows: () => true });
  for (const path of Object.keys(all)) frontier.add(origin + path, 0, true);
  const pages = frontier.found.map((found) => {
    const body = Buffer.from(all[found.url.replace(origin, '')]);
    return { ...found, ...frontier.record(found, readAnswer({ url: found.url, status: 200, headers: {}, body })) };
  });
  const visited = Object.entries(clicks).map(([path, traffic]) => ({
    host: 'fernhill.example',
    spellings: [path],
    traffic,
  }));
  return buildAudit(pages, state, { siteHost: 'fernhill.example', traffic: { metric: 'clicks', pages: visited } });
}

const ideas = async (...given) =>
  (await audit(...given)).links.map(({ from, to, anchor }) => `${from} ${to} ${anchor}`.replaceAll(origin, ''));

const mention = '<p>Pots made by slip casting need a slower first hour in the heat.</p>';
const essay = (topic) => `<p>${topic} ${Array.from({ length: 60 }, (_, at) => topic + at).join(' ')}.</p>`;

describe('a list is known by its structure, whatever its address', () => {
  const posts = {
    '/a': page('Moulds', essay('mould')),
    '/b': page('Plaster', essay('plaster')),
    '/kiln': page('Kiln', mention),
  };
  const lists = {
    links: '<a href="/a">All about moulds</a> <a href="/b">All about plaster</a>',
    headlines:
      '<h2><a href="/a">Moulds</a></h2><p>A summary that is on no other page.</p><a href="/b"><h2>Plaster</h2></a>',
    excerpts: `${essay('mould')}<a href="/a">More</a>${essay('plaster')}<a href="/b">More</a>`,
  };
  it.each(Object.entries(lists))('of %s', async (_kind, list) => {
    const site = { ...posts, '/schlagwort/x': page('Slip casting', list) };
    expect(await ideas(site, { '/schlagwort/x': 2, '/a': 50 })).toEqual([]);
    expect(await ideas(site, { '/schlagwort/x': 400, '/a': 50 })).toEqual(['/kiln /schlagwort/x slip casting']);
  });

  it('and an article is no list, even under /category/', async () => {
    const article = page('Slip casting', ['slip', 'casts', 'drying', 'trimming'].map(essay).join('') + lists.links);
    expect(await ideas({ ...posts, '/category/x': article })).toEqual(['/kiln /category/x slip casting']);
  });
});

describe('versions', () => {
  const manual = (folder) => ({
    [`${folder}/kiln`]: page('Kiln', mention + essay('kiln')),
    [`${folder}/slip`]: page('Slip casting', essay('slip')),
    [`${folder}/wheel`]: page('Wheel', essay('wheel')),
  });
  it.each([
    [['/docs/1.9', '/docs/1.10'], ['/docs/1.10']],
    [['/docs/2.x', '/docs', '/docs/next'], ['/docs']],
    [['/en/stable', '/en/v3'], ['/en/stable']],
    [
      ['/humble', '/jazzy'],
      ['/humble', '/jazzy'],
    ],
  ])('%j get ideas only within %j', async (folders, current) => {
    const found = await ideas(Object.assign({}, ...folders.map(manual)));
    expect(found.sort()).toEqual(current.map((folder) => `${folder}/kiln ${folder}/slip slip casting`));
  });

  it('are not numbered chapters, and do not excuse pages copied for each town', async () => {
    const checksOf = async (site) => (await audit(site)).problems.map(({ check }) => check);
    expect(await checksOf({ '/4.1/kiln': page('Kiln'), '/4.2/wheel': page('Wheel') })).not.toContain('old_version');
    const shops = await checksOf({ ...manual('/shop101'), ...manual('/shop102') });
    expect([shops.includes('near_duplicate'), shops.includes('old_version')]).toEqual([true, false]);
  });

  it('are not folders that only share their paths', async () => {
    const site = {
      ...manual('/clay'),
      '/glass/kiln': page('Glass kiln', mention),
      '/glass/slip': page('Slips'),
      '/glass/wheel': page('Cutting'),
    };
    expect(await ideas(site)).toContain('/glass/kiln /clay/slip slip casting');
  });
});

it('keeps to a language, even where lang is wrong, and calls no twin a duplicate', async () => {
  const target = { '/slip': page('Slip casting', essay('slip')), '/kiln': page('Kiln') };
  expect(await ideas({ ...target, '/ofen': page('Ofen', mention, 'de') })).toEqual([]);
  expect(await ideas({ ...target, '/de/kiln': page('Ofen', mention) })).toEqual([]);
  expect(await ideas({ ...target, '/it/printers': page('Printers', mention, 'en-GB') })).toHaveLength(1);
  const duplicates = async (path) =>
    (await audit({ ...target, [path]: target['/slip'] })).problems.filter(({ check }) => /duplicate/.test(check));
  expect([(await duplicates('/en-gb/slip')).length, (await duplicates('/slip-2')).length]).toEqual([0, 4]);
});

it.each([
  ['How to load a gas kiln', 'You must load a gas kiln from the back, always.', 'en', 'load a gas kiln'],
  ['How to load a gas kiln', 'The kiln takes gas, and a load of wood as well.', 'en', null],
  ['Slip casting', 'Read the notes on <code>slip casting</code> before you begin.', 'en', null],
  ['Command-line arguments', 'It uses the address that the command line gives it.', 'en', null],
  ['Slip casting', 'The file slip-casting-notes.html is written each night.', 'en', null],
  ['General settings', 'Each generation settings file is kept for a year.', 'en', null],
  ['Große Schalen', 'Eine große Schale trocknet langsamer als ein Becher.', 'de', 'große Schale'],
  ['釉薬の作り方', '焼く前に釉薬の作り方を確認しておくと安心です。', 'ja', '釉薬の作り方'],
])('finds “%s” in “%s” only word for word', async (h1, sentence, language, anchor) => {
  const found = await ideas({ '/a': page(h1, '', language), '/b': page('B', `<p>${sentence}</p>`, language) });
  expect(found).toEqual(anchor ? [`/b /a ${anchor}`] : []);
});

it.each([
  ['http://a.example/x', 'https://www.a.example/x', 'http becomes https and a.example becomes www.a.example'],
  ['https://a.example/blog/x.html', 'https://a.example/blog/x', 'the file ending is added or dropped'],
  ['https://a.example/blog/x', 'https://a.example/en/news/x/', '/blog/… becomes /en/news/…'],
  ['https://a.example/x', 'https://a.example/', 'they lead to /'],
])('names the rule that turns %s into %s', (from, to, rule) => expect(addressChange(from, to)).toBe(rule));

it('judges a title by its width, and cuts it where a result would', () => {
  const faults = [9, 10, 30, 31].map((length) => lengthFault('title', '湖'.repeat(length))?.fault);
  expect(faults).toEqual(['short', undefined, undefined, 'long']);
  expect(lengthFault('description', '湖'.repeat(50))).toBeNull();
  expect(fitSnippet('title', 'Hamburgefonstiv')).toEqual({ shown: 'Hamburgefonstiv', isCut: false, width: 151 });
  expect(fitSnippet('title', 'Stoneware '.repeat(9)).shown).toBe(`${'Stoneware '.repeat(5)}…`);
});

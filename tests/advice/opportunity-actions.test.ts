import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { database } from '@/db/connection';
import { watchedPages } from '@/db/schema/watch';
import { allowed, siteAt } from '../health/support';
import { draft, startClaude } from '../standins/claude';
import { linksTo, movedTo, startWebsite } from '../standins/website';
import { newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { analyze, before, daily, now } from '../support/two-periods';

withDatabase({ worker: true });

const row = (page, term, clicks, impressions, position) => ({ page, term, clicks, impressions, position });

// They fix the site's curve at 0.2 / position, and are too high or too low to be opportunities.
const ordinary = [1, 2, 3, 21, 25].flatMap((position) =>
  ['tent', 'pole', 'peg'].map((word) =>
    row(`/${word}-${position}`, `${word} ${position}`, 4000 / position, 20_000, position),
  ),
);
const withinReach = (page, term, impressions = 20_000) => row(page, term, impressions / 40, impressions, 8);

async function writeSearch({ write }, rows, period = now) {
  const dated = rows.map((fields) => ({ ...period, ...fields }));
  await write('searchQueryPages', dated);
  await write(
    'searchQueries',
    dated.map(({ page, ...rest }) => rest),
  );
  await write(
    'searchPages',
    dated.map(({ term, ...rest }) => rest),
  );
}

async function byLabel({ api, path }, query = '') {
  const { data } = await api.get(`${path}/opportunities/pages${query}`);
  return Object.fromEntries(data.map((each) => [each.page.label, each]));
}

it('takes each action from what an audit read on the page', async () => {
  const mentions = (where) => ({ body: `<p>On ${where} routes a camp lantern saves a good deal of trouble.</p>` });
  const server = await allowed(
    startWebsite({
      '/': { body: linksTo('/stoves', '/lanterns', '/mats', '/flasks', '/old', '/a', '/b', '/kettle', '/kessel') },
      '/stoves': { title: 'Stoves for walkers' },
      '/lanterns': { title: 'Camp lanterns' },
      '/mats': { title: 'Sleeping mats', h1: 'Sleeping mats', body: '<p>Our sleeping mats are warm.</p>' },
      '/flasks': { title: 'Steel flasks', description: null },
      '/old': movedTo('/stoves'),
      '/a': mentions('long'),
      '/b': mentions('wet'),
      '/kettle': { title: 'Primus kettle', head: '<link rel="alternate" hreflang="de" href="/kessel">' },
      '/kessel': { title: 'Primus Kessel' },
    }),
  );
  const owner = await siteAt(server);
  await writeSearch(owner, [
    ...ordinary,
    withinReach('/stoves', 'titanium stove'),
    withinReach('/stoves', 'stove for walking', 4000),
    withinReach('/lanterns', 'camp lantern'),
    withinReach('/mats', 'sleeping mat'),
    withinReach('/mats', 'inflatable sleeping mat', 4000),
    withinReach('/old', 'gas burner'),
    row('/flasks', 'steel flask', 200, 20_000, 2),
    ...[row('/kettle', 'primus kettle', 400, 10_000, 5), row('/kessel', 'primus kettle', 100, 6000, 12)],
  ]);
  expect((await byLabel(owner))['/stoves']).toMatchObject({ basis: 'unknown', queryCount: 2 });
  expect(Object.keys(await byLabel(owner, '?kind=cannibalisation'))).toEqual(['/kettle']);

  await owner.audit();
  const pages = await byLabel(owner);
  expect(pages['/stoves'].action).toBe(
    'Work “titanium” into the title of /stoves. It reads “Stoves for walkers”, and people search for “titanium stove”.',
  );
  expect(pages['/lanterns'].action).toBe(
    'Link to /lanterns from /a and /b. They mention “camp lantern” without linking to it.',
  );
  expect(pages['/mats'].action).toBe(
    'Answer “inflatable sleeping mat” in the text of /mats, which never says “inflatable”.',
  );
  expect(pages['/flasks']).toMatchObject({ kind: 'low_ctr', basis: 'description' });
  expect(pages['/old']).toBeUndefined();
  expect(await byLabel(owner, '?kind=cannibalisation')).toEqual({});

  const told = (await analyze(owner)).briefing.findings.filter(({ section }) => section === 'opportunities');
  expect(told.length).toBeGreaterThan(2);
  for (const { page, action } of told) expect(action).toBe(pages[page].action);

  const claude = await startClaude();
  onTestFinished(async () => {
    vi.stubEnv('ANTHROPIC_API_KEY', '');
    await claude.stop();
  });
  for (const [name, value] of Object.entries(claude.env)) vi.stubEnv(name, value);
  claude.replyWith(draft());
  await analyze(owner);
  expect(claude.received[0].pages).toContainEqual(
    expect.objectContaining({
      page: '/mats',
      title: 'Sleeping mats',
      text: expect.stringContaining('are warm'),
      queries: ['sleeping mat', 'inflatable sleeping mat'],
    }),
  );
});

it('stays away once it is dismissed on the board, or a later export lacks its page', async () => {
  const owner = await newSite();
  const rows = [...ordinary, withinReach('/stoves', 'camp stove'), withinReach('/mats', 'sleeping mat')];
  await writeSearch(owner, [...rows, withinReach('/old', 'gas burner')]);
  const told = async () => {
    await owner.api.finished(await owner.api.post(`${owner.path}/analyses`, now));
    const { findings } = await owner.api.get(`${owner.path}/briefings/latest`);
    return findings.flatMap(({ section, page }) => (section === 'opportunities' ? page : [])).sort();
  };
  expect(await told()).toEqual(['/mats', '/old', '/stoves']);

  const card = await owner.api.post(`${owner.path}/actions`, { title: 'Lift it', opportunity: { page: '/mats' } });
  await owner.api.put(`${owner.path}/actions/${card.id}`, { status: 'dismissed' });
  await writeSearch(owner, rows, { start: '2026-07-27', end: '2026-08-02' });
  expect(await told()).toEqual(['/stoves']);

  const gone = async () =>
    (await owner.api.get(`${owner.path}/briefings/latest`)).findings.filter(({ kind }) => kind === 'pages_gone');
  expect(await gone()).toEqual([]);
  await writeSearch(
    owner,
    rows.map((one) => ({ ...one, page: `/new${one.page}` })),
    { start: '2026-07-27', end: '2026-08-02' },
  );
  await told();
  expect(await gone()).toMatchObject([{ priority: 'P1', action: expect.stringContaining('redirect permanently') }]);
});

describe('a gain', () => {
  it('is per month, and no headline where that is small', async () => {
    const over = async (period, impressions = 10_000) => {
      const owner = await newSite();
      await writeSearch(owner, [...ordinary, withinReach('/stoves', 'camp stove', impressions)], period);
      const [finding] = (await analyze(owner)).briefing.findings.filter(({ section }) => section === 'opportunities');
      return { finding, clicks: (await byLabel(owner))['/stoves'].monthlyGain.clicks };
    };
    const [month, year] = [await over(now), await over({ start: '2025-07-28', end: now.end })];
    expect(month.clicks / year.clicks).toBeCloseTo(13, 0);
    expect(month.finding).toMatchObject({
      kind: 'striking_distance',
      summary: expect.stringContaining('clicks a month'),
    });
    expect((await over(now, 400)).finding).toMatchObject({
      kind: 'best_prospect',
      summary: expect.stringContaining('too small to put first'),
    });
  });

  it('counts for more on a page whose visits earn more', async () => {
    const owner = await newSite();
    await writeSearch(owner, [
      ...ordinary,
      withinReach('/blog', 'camp songs', 30_000),
      withinReach('/shop', 'camp stove'),
    ]);
    const visits = (page, keyEvents, revenue) => ({
      ...now,
      page,
      term: 'google / organic',
      sessions: 1000,
      keyEvents,
      revenue,
    });
    expect(Object.keys(await byLabel(owner))).toEqual(['/blog', '/shop']);
    await owner.write('analyticsLandings', [visits('/blog', 50, 100), visits('/shop', 50, 5000)]);
    const pages = await byLabel(owner);
    expect(Object.keys(pages)).toEqual(['/shop', '/blog']);
    const { clicks, revenue } = pages['/shop'].monthlyGain;
    expect(revenue / clicks).toBeCloseTo(5, 0);
  });
});

describe('a fading page', () => {
  let owner;
  beforeAll(async () => {
    owner = await newSite();
    const earlier = ['/skis', '/maps', '/gone', '/en-gb/boots'].map((page) =>
      row(page, page.split('/').at(-1), 400, 4000, 2),
    );
    await writeSearch(owner, [...ordinary, ...earlier, row('/en-us/boots', 'boots', 100, 1000, 2)], before);
    await writeSearch(owner, [
      ...ordinary,
      ...[row('/skis', 'skis', 100, 1000, 2), row('/maps', 'maps', 130, 4000, 6)],
      ...[row('/en-gb/boots', 'boots', 100, 1000, 2), row('/en-us/boots', 'boots', 400, 4000, 2)],
    ]);
  });

  it('is told apart from one that is less sought, and from one whose twin took over', async () => {
    const pages = await byLabel(owner, '?kind=decay');
    expect(Object.keys(pages)).toEqual(['/gone', '/maps', '/skis']);
    expect(pages['/maps'].summary).toContain('slipped from 2.0 to 6.0');
    expect(pages['/skis']).toMatchObject({ action: null, monthlyGain: { clicks: 0 } });
  });

  it('is to be restored only once the watch has seen it gone', async () => {
    const { page, action } = (await byLabel(owner))['/gone'];
    expect(action).toMatch(/^Inspect \/gone in Search Console/);
    await database()
      .insert(watchedPages)
      .values({
        siteId: owner.site.id,
        url: 'https://example.com/gone',
        pageId: page.id,
        reading: { status: 404, redirect: null, blockedBy: null, content: null },
        readAt: new Date('2026-07-27'),
      });
    expect((await byLabel(owner))['/gone'].action).toBe(
      '/gone answered with an error on 27 Jul 2026. Unless that is meant, restore it.',
    );
  });
});

it('takes an old address that gave way during the period for no rival, unlike one that is still shown', async () => {
  const conflicts = async (oldUntil) => {
    const owner = await newSite();
    const days = [
      ...daily({ ...now, end: oldUntil }, [row('/2019/stove-test', 'best stove', 3, 100, 7)]),
      ...daily({ ...now, start: '2026-07-10' }, [row('/guides/stoves', 'best stove', 5, 100, 5)]),
    ];
    await writeSearch(owner, days);
    const { api, path } = owner;
    await api.finished(await api.post(`${path}/keywords/runs`, {}));
    const lists = [
      `opportunities?kind=cannibalisation&start=${now.start}&end=${now.end}`,
      'keywords/runs/latest/groups?conflict=true',
    ];
    return Promise.all(lists.map(async (list) => (await api.get(`${path}/${list}`)).data.length));
  };
  expect(await conflicts('2026-07-12')).toEqual([0, 0]);
  expect(await conflicts(now.end)).toEqual([1, 1]);
});

it.each([
  ['a dropped file', '/buy-pills-online.html', 'pills', 30_000, ['P0']],
  ['a new article', '/buy-pills-online', 'pills', 30_000, []],
  ['a flood on an old page', '/tent-2', 'pills', 90_000, ['P0']],
  ['another word for an old page', '/tent-2', 'shelter', 8000, ['P2']],
])('weighs foreign queries on %s', async (_name, page, word, impressions, priorities) => {
  const owner = await newSite();
  await writeSearch(owner, ordinary, before);
  await writeSearch(owner, [...ordinary, row(page, `${word} overnight`, 200, impressions, 7)]);
  const { findings } = (await analyze(owner)).briefing;
  expect(findings.filter(({ kind }) => kind === 'hack_suspected').map(({ priority }) => priority)).toEqual(priorities);
});

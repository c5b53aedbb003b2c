import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { database } from '@/db/connection';
import { pageChanges, watchedPages } from '@/db/schema/watch';
import { addDays } from '@/lib/analysis/periods';
import { newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { file, upload } from '../support/export-files';
import { analyze, before, daily, now } from '../support/two-periods';

withDatabase({ worker: true });

const flagsOf = ({ findings }) => findings.filter(({ priority }) => priority);

async function briefingOf(owner) {
  const { briefing } = await analyze(owner);
  const text = briefing.markdown.replace(/\[([^\]]*)\]\([^)]*\)/g, '$1');
  return {
    ...briefing,
    text,
    flags: flagsOf(briefing),
    advice: (await owner.api.get(`${owner.path}/diagnosis`)).advice,
  };
}

async function caseSite(name, edit = (text) => text) {
  const folder = path.join(import.meta.dirname, 'fall-cases', name);
  const files = readdirSync(folder).map((one) => file(one, edit(readFileSync(path.join(folder, one), 'utf8'))));
  const owner = await newSite();
  expect(await upload(owner, files)).toMatchObject({ status: 'done' });
  return owner;
}

/** One query on /tents changes as given, beside a page that holds. */
async function siteWhere(after) {
  const owner = await newSite();
  const steady = { page: '/stoves', term: 'stove', clicks: 50, impressions: 1000, position: 5 };
  const tents = { page: '/tents', term: 'best tent', clicks: 100, impressions: 1000, position: 2 };
  const rows = [...daily(before, [tents, steady]), ...daily(now, [{ ...tents, ...after }, steady])];
  await owner.write('searchQueryPages', rows);
  await owner.write(
    'searchPages',
    rows.map(({ term, ...row }) => row),
  );
  await owner.write(
    'searchSite',
    rows.map(({ term, page, ...row }) => row),
  );
  return owner;
}

describe('a fall', () => {
  it.each([
    [{ clicks: 20, position: 8 }, 'rankings slipped', '“best tent”, for which /tents slipped from position 2.0 to 8.0'],
    [{ clicks: 20 }, 'fewer of those who saw you clicked', 'its CTR fell from 10.0% to 2.0%'],
    [{ clicks: 20, impressions: 200 }, 'fewer people searched', 'Leave /tents as it is'],
  ])(
    'has the action that fits its cause, in the briefing and the diagnosis alike: %j',
    async (after, cause, action) => {
      const { flags, advice, opening } = await briefingOf(await siteWhere(after));
      expect(advice).toMatchObject({
        headline: expect.stringContaining(cause),
        action: expect.stringContaining(action),
      });
      expect(flags[0]).toMatchObject({ action: advice.action, summary: expect.stringContaining(advice.headline) });
      expect(flags[0].summary).toContain('“best tent” (2,240 clicks');
      expect(flags.map(({ id }) => opening.steps.includes(id))).toEqual([true, false]);
    },
  );

  it('points to the edit that came with it, and to the device that bears it', async () => {
    const owner = await siteWhere({ clicks: 20 });
    const devices = (mobile) => [
      { term: 'Mobile', clicks: mobile },
      { term: 'Desktop', clicks: 60 },
    ];
    await owner.write('searchDevices', [...daily(before, devices(90)), ...daily(now, devices(10))]);
    const pageId = Number((await owner.api.get(`${owner.path}/diagnosis`)).losses.pages[0].id);
    const page = { siteId: owner.site.id, url: 'https://example.com/tents', pageId };
    const reading = { status: 200, redirect: null, blockedBy: null, content: null };
    const [{ id: watchedPageId }] = await database()
      .insert(watchedPages)
      .values({ ...page, reading, readAt: new Date() })
      .returning();
    const change = { field: 'title', before: 'The best tents', after: 'Tents', seenAt: new Date(now.start) };
    await database()
      .insert(pageChanges)
      .values({ siteId: page.siteId, watchedPageId, ...change, eventId: crypto.randomUUID() });

    const [flag] = (await briefingOf(owner)).flags;
    expect(flag.summary).toContain('its title changed from “The best tents” to “Tents” on 29 Jun 2026');
    expect(flag.summary).toContain('One device bears most of it: Mobile');
    expect(flag.action).toContain('Try the earlier title of /tents again, “The best tents”');
  });

  it('of totals alone has no cause, and a link to the comparison that would give one', async () => {
    const owner = await newSite();
    const day = (clicks, position) => [{ clicks, impressions: clicks * 50, position }];
    await owner.write('searchSite', [...daily(before, day(100, 23)), ...daily(now, day(60, 25))]);
    const { flags, advice, text } = await briefingOf(owner);
    expect(advice.headline).toBe('The drop is real, but totals alone cannot show why');
    expect(text).not.toMatch(/rank|fewer people/i);
    expect(flags[0].link.url).toContain('start_date=20260629&end_date=20260726&compare_start_date=20260601');
  });

  it.each([
    ['is over', (day) => (day >= now.start && day <= addDays(now.start, 13) ? 20 : 100), 'P2', 'passing drop'],
    ['lasts', (day) => (day >= addDays(now.end, -13) ? 20 : 100), 'P0', 'losing search clicks'],
    ['is old', (day) => (day >= addDays(before.end, -9) ? 30 : 100), 'P1', 'earlier fall'],
  ])('that %s is as urgent as that makes it', async (_name, clicksOn, priority, title) => {
    const owner = await newSite();
    const days = daily({ start: addDays(before.start, -28), end: now.end }, [{}]);
    await owner.write(
      'searchSite',
      days.map((day) => ({ ...day, clicks: clicksOn(day.start) })),
    );
    expect((await briefingOf(owner)).flags).toMatchObject([{ priority, title: expect.stringContaining(title) }]);
  });

  it('in visits names the page that lost', async () => {
    const owner = await newSite();
    const rows = (sessions) => [
      { page: '/offer', sessions },
      { page: '/', sessions: 50 },
    ];
    await owner.write('analyticsLandings', [...daily(before, rows(100)), ...daily(now, rows(20))]);
    const [flag] = (await briefingOf(owner)).flags;
    expect(flag.action).toContain('/offer');
  });
});

describe('the innocent', () => {
  it('include Christmas, but not a fall that outlasts it', async () => {
    const lull = await briefingOf(await caseSite('christmas'));
    expect(lull.flags).toEqual([]);
    expect(lull.text).toContain('This was a holiday lull, and it is over.');
    expect(lull.text).not.toContain('core update');

    const stayingLow = (text) =>
      text.replace(/^(2026-01-(?:0[5-9]|1\d)),(\d+)/gm, (_row, day, clicks) => `${day},${Math.round(clicks * 0.3)}`);
    const { flags } = await briefingOf(await caseSite('christmas', stayingLow));
    expect(flags.map(({ priority }) => priority)).toEqual([expect.stringMatching(/P[01]/)]);
  });

  it('include a move, but not one that loses its clicks', async () => {
    async function moved(edit?) {
      const owner = await caseSite('migration', edit);
      await owner.api.post(`${owner.path}/clusters`, { name: 'Blog', patterns: ['/blog/*'] });
      return briefingOf(owner);
    }
    const { flags, text } = await moved();
    expect(flags).toEqual([]);
    expect(text).toContain('4 pages moved');
    expect(text).toMatch(/update the pattern of the cluster Blog.*add \/guides\//);

    const halved = await moved((rows) => rows.replace(/(\/guides\/[\w-]+),20,/g, '$1,6,'));
    expect(halved.flags).toMatchObject([
      { kind: 'cluster_fell', action: expect.stringContaining('redirects permanently') },
    ]);
  });

  it('include a story leaving Discover, but not a page leaving web search', async () => {
    const feed = await briefingOf(await caseSite('discover'));
    expect(feed.flags).toEqual([]);
    expect(feed.text).toContain('ran its course');
    expect(feed.text).not.toMatch(/quer|rank|noindex/i);

    const web = await briefingOf(await caseSite('discover', (text) => text.replace('Discover', 'Web')));
    expect(web.flags[0]).toMatchObject({ priority: 'P0', action: expect.stringContaining('/news/old-story') });
  });
});

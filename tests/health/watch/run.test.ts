import { describe, expect, it } from 'vitest';
import { startDueWatches } from '@/lib/health/watch/start-watch';
import { loadPageReadings } from '@/lib/traffic/watched/load-readings';
import { database } from '@/db/connection';
import { answer, linksTo, movedTo, pageHtml } from '../../standins/website';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { paragraphs, words } from './invented-text';
import { NOINDEX, perform, query, watchedSite } from './support';

withDatabase();

const HTML = { 'content-type': 'text/html' };
const article = (seed) => paragraphs(3, seed).reduce((html, text) => `${html}<p>${text}</p>`, '');

describe('a run', () => {
  it('records each kind of change once, with what stood before', async () => {
    const site = await watchedSite({ '/a': {}, '/b': {}, '/c': { body: article('old') }, '/d': {}, '/e': {} });
    await site.run();
    expect(await site.changes()).toEqual([]);
    site.web.set('/a', { title: 'Tents', description: null, h1: 'Our tents' });
    site.web.set('/b', { canonical: '/a' });
    site.web.set('/c', { body: article('new') });
    site.web.set('/d', answer(410));
    site.web.set('/e', answer(200, { ...HTML, 'x-robots-tag': 'googlebot: noindex' }, pageHtml('/e')));
    expect(await site.run()).toMatchObject({ pagesRead: 6, pagesChanged: 5 });
    await site.run();
    expect(await site.changes()).toEqual([
      ['/a', 'description', expect.stringMatching(/^Everything/), null],
      ['/a', 'h1', 'About /a', 'Our tents'],
      ['/a', 'title', '/a at the Alder Outfitters shop', 'Tents'],
      ['/b', 'canonical', '/b', '/a'],
      ['/c', 'text', expect.stringContaining(words(9, 'old 0')), expect.stringContaining(words(9, 'new 0'))],
      ['/d', 'status', '200', '410'],
      ['/e', 'noindex', null, 'X-Robots-Tag: googlebot: noindex'],
    ]);
    expect(await site.problems()).toEqual(['/b canonicalised P0', '/d gone P0', '/e noindex P0']);

    const [{ pageId }] = (await site.get('/page-changes?field=title')).data;
    expect((await loadPageReadings(database(), site.site, [pageId])).get(pageId)).toMatchObject({
      status: 200,
      content: { title: 'Tents', language: 'en', text: 'Our tents\nPlain words for walkers.' },
    });
    const marks = async (filter) =>
      (await site.get(`/timeline${filter}`)).markers.flatMap(({ kind, label }) => (kind === 'annotation' ? label : []));
    expect(await marks(`?page=${pageId}`)).toEqual(['Title, description and H1 changed on /a']);
    expect(await marks('')).toEqual([expect.stringMatching(/, and 4 more changes$/)]);
  });

  it('records nothing in 30 runs over a site whose boilerplate rotates', async () => {
    let [day, requests] = [0, 0];
    const page = (path) => (response) => {
      const date = new Date(Date.UTC(2026, 0, 20 + day));
      const long = date.toLocaleDateString('en-US', { dateStyle: 'full', timeZone: 'UTC' });
      const teaser = (at) => `<div><a href="/post-${at}">${words(5, day + at)}</a><p>${words(30, day + at)}</p></div>`;
      const comments = Array.from({ length: day }, (_, at) => `<p>${words(25, path + at)}</p>`).join('');
      const html = pageHtml(path, {
        title: path === '/b' ? `Tides for ${long}` : `${120 + day * 3} tents in stock`,
        description: `From $${19 + (day % 4)}.99. Updated ${date.toISOString()}.`,
        canonical: `${path}?utm_source=${++requests}`,
        head: `<script nonce="${requests}">window.token = "${words(1, requests)}"</script>`,
        body: `<p>Updated ${long}, ${day + 2} hours ago. Request a${requests}f.</p><div>${words(30, `offer ${day}`)}</div>
          ${article(path)}<p>${words(14, `tip ${path} ${day}`)}</p><p>${words(30, path)}</p>
          <blockquote>${words(20, `quote ${path} ${Math.floor(requests / 2) % 3}`)}</blockquote>
          <div class="col sidebar"><p>${words(60, `${path} ${day >> 2}`)} $${day}</p></div>
          <section>${teaser(path + 1)}${teaser(path + 2)}</section><div id="comments">${comments}</div>`,
      });
      const isChallenged = path === '/a' && day % 9 === 4;
      const challenge = `<title>One more step</title>${NOINDEX.head}<p>Please complete the captcha.</p>`;
      answer(path === '/b' && day % 7 === 3 ? 502 : 200, HTML, isChallenged ? challenge : html)(response);
    };
    const site = await watchedSite(Object.fromEntries(['/', '/a', '/b', '/c'].map((path) => [path, page(path)])));
    const read = [];
    for (; day < 30; day++) {
      read.push((await site.run()).pagesRead);
      expect([day, await site.changes(), await site.problems()]).toEqual([day, [], []]);
    }
    expect(read.filter((count) => count === 4)).toHaveLength(23);
    expect((await site.get('/annotations')).data).toEqual([]);
  });

  it('makes one event, and one measured annotation, of a change across a template', async () => {
    const paths = ['a', 'b', 'c', 'd', 'e'].map((slug) => `/shop/${slug}`);
    const titled = (suffix) =>
      Object.fromEntries(paths.map((path) => [path, { title: `${words(2, path)} ${suffix}` }]));
    const site = await watchedSite({ ...titled('| Alder'), '/about': {} });
    await site.run();
    for (const [path, parts] of Object.entries(titled('– Buy at Alder'))) site.web.set(path, parts);
    site.web.set('/about', { title: 'Who we are' });
    await site.run();
    const events = (await site.get('/watch/events')).data.map(({ title }) => title);
    expect(events.sort()).toEqual(['Title changed on /about', 'Title changed on 5 pages']);
    const annotations = async () =>
      (await site.get('/annotations')).data.map(({ source, patterns }) => `${source} ${patterns}`).sort();
    expect(await annotations()).toEqual(['watch /about', 'watch /shop/*']);

    const date = new Date().toISOString().slice(0, 10);
    await site.api.post(`${site.path}/annotations`, { title: 'Shop titles', date, patterns: ['/shop/*'] });
    expect(await annotations()).toEqual(['user /shop/*', 'watch /about']);
  });

  it('unmarks an edit that is taken back, and withdraws a title that keeps flipping', async () => {
    const site = await watchedSite({ '/a': { title: 'Tents' } });
    const after = async (title) => {
      site.web.set('/a', { title });
      await site.run();
      return [(await site.changes()).length, (await site.get('/annotations')).data.length];
    };
    const counts = [];
    for (const title of ['Tents', 'Buy tents', 'Tents', 'Buy tents', 'Tents', 'Buy tents'])
      counts.push(await after(title));
    expect(counts.join(' ')).toBe('0,0 1,1 2,0 0,0 0,0 0,0');
  });

  it('tells a move from a redirect that loses the page', async () => {
    const paths = ['/moved', '/home', '/dead', '/loop', '/slash'];
    const site = await watchedSite(Object.fromEntries(paths.map((path) => [path, {}])));
    await site.run();
    site.web.set('/new', { title: '/moved at the Alder Outfitters shop' });
    site.web.set('/slash/', answer(200, HTML, pageHtml('/slash')));
    const targets = { '/moved': '/new', '/home': '/', '/dead': '/none', '/loop': '/loop', '/slash': '/slash/' };
    for (const [path, to] of Object.entries(targets)) site.web.set(path, movedTo(to));
    await site.run(3);
    expect(await site.problems()).toEqual(['/dead gone P0', '/home redirected P0', '/loop failing P0']);
    expect((await site.changes()).filter(([path]) => ['/moved', '/slash'].includes(path))).toEqual([
      ['/moved', 'redirect', null, '/new'],
      ['/moved', 'status', '200', '301'],
    ]);
  });

  it('reads robots.txt as Googlebot does, and obeys it as itself', async () => {
    const site = await watchedSite({ '/a': {}, '/b': {} });
    await site.run();
    site.web.pages['/robots.txt'] = 'User-agent: Googlebot\nDisallow: /a\n\nUser-agent: *\nDisallow: /b';
    site.web.requests.length = 0;
    expect(await site.run()).toMatchObject({ pagesRead: 2, pagesUnread: 1 });
    expect(site.web.paths()).not.toContain('/b');
    expect(await site.changes()).toEqual([['/a', 'robots', null, 'line 2, “Disallow: /a”']]);

    site.web.pages['/robots.txt'] = answer(403);
    await site.run();
    expect(await site.problems()).toEqual(['/a blocked P0']);
    site.web.pages['/robots.txt'] = answer(404);
    await site.run();
    expect(await site.problems()).toEqual([]);
  });

  it.each([
    ['a page', '/a', answer(503), ['/a failing P0']],
    ['robots.txt', '/robots.txt', answer(500), ['/ blocked P0', '/a blocked P0']],
    ['a page behind a notice', '/a', answer(200, HTML, `<title>Back soon</title>${NOINDEX.head}`), ['/a noindex P0']],
  ])('believes the failure of %s only once it has lasted', async (_what, path, failure, problems) => {
    const site = await watchedSite({ '/a': {} });
    await site.run();
    site.web.pages[path] = failure;
    await site.run(2);
    expect([await site.changes(), (await site.get('/watch')).obstacles.length]).toEqual([[], 1]);
    await site.run();
    expect(await site.problems()).toEqual(problems);
  });

  it('flags what was wrong from the start only where Google had listed the page', async () => {
    const pages = { '/ranks': NOINDEX, '/cart': NOINDEX, '/retired': answer(404), '/twin/': {}, '/twin': answer(404) };
    const site = await watchedSite(pages, { clicks: { '/ranks': 90, '/cart': 0, '/retired': 40, '/twin': 50 } });
    await site.run();
    expect(await site.changes()).toEqual([]);
    expect(await site.problems()).toEqual(['/cart noindex null', '/ranks noindex P0', '/retired gone P1']);
  });

  it('sees a noindex in a script’s shell and on a PDF', async () => {
    const shell = (head) =>
      answer(200, HTML, `<title>App</title>${head}<div id="root"></div><script src="/a.js"></script>`);
    const pdf = (headers) => answer(200, { 'content-type': 'application/pdf', ...headers }, '%PDF');
    const site = await watchedSite({ '/app': shell(''), '/a.pdf': pdf({}) });
    await site.run();
    site.web.set('/app', shell(NOINDEX.head));
    site.web.set('/a.pdf', pdf({ 'x-robots-tag': 'noindex' }));
    await site.run();
    expect(await site.problems()).toEqual(['/a.pdf noindex P0', '/app noindex P0']);
  });
});

describe('which pages are read', () => {
  it('are on Free the home page, conversion pages and the busiest, 25 in all', async () => {
    const paths = Array.from({ length: 40 }, (_, at) => `/page-${at}`);
    const site = await watchedSite(Object.fromEntries(paths.map((path) => [path, {}])), {
      plan: 'free',
      clicks: Object.fromEntries(paths.map((path, at) => [path, 100 - at])),
      conversionPages: ['/page-39'],
      vanityFilters: ['/page-0'],
    });
    await site.run();
    expect([...new Set(site.web.paths())]).toEqual(['/robots.txt', '/', '/page-39', ...paths.slice(1, 24)]);
  });

  it('are those of the home page and the sitemap while there is no data', async () => {
    const pages = { '/': { body: linksTo('/linked') }, '/linked': {}, '/listed': {} };
    const site = await watchedSite(pages, { clicks: {}, listed: ['/listed'] });
    expect(await site.run()).toMatchObject({ pagesRead: 3 });
  });
});

describe('the switch', () => {
  const dueRuns = async ({ site }) => {
    await query(`update watches set next_run_at = next_run_at - interval '3 days'`);
    await Promise.all([startDueWatches(), startDueWatches()]);
    return query(`select id as "jobId" from jobs where site_id = $1 and status = 'queued'`, site.id);
  };

  it('is off until it is switched on, and stays off for a site that is not on the web', async () => {
    const { api, path } = await newSite();
    expect(await api.get(`${path}/watch`)).toMatchObject({ enabled: false, isDecided: false });
    expect((await api.request('PUT', `${path}/watch`, { enabled: true })).body.error.message).toMatch(/for examples/);
    expect((await api.request('PUT', `${path}/watch`, { enabled: 'yes' })).status).toBe(400);
  });

  it('brings one run a day, and when off no run, no request and no flag', async () => {
    const site = await watchedSite({ '/a': NOINDEX });
    const [ticket, ...others] = await dueRuns(site);
    await perform(ticket);
    expect([others, await site.problems()]).toEqual([[], ['/a noindex P0']]);
    expect(Date.parse((await site.get('/watch')).nextRunAt)).toBeGreaterThan(Date.now());

    const queued = await site.api.post(`${site.path}/watch/runs`);
    await site.api.put(`${site.path}/watch`, { enabled: false });
    site.web.requests.length = 0;
    await perform(queued);
    expect((await site.api.request('POST', `${site.path}/watch/runs`)).body.error.message).toMatch(/is off/);
    expect([await dueRuns(site), site.web.paths(), await site.problems()]).toEqual([[], [], []]);
  });
});

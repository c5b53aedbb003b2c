import iconv from 'iconv-lite';
import { describe, expect, it, onTestFinished } from 'vitest';
import { readAnswer } from '@/lib/health/crawl/read-answer';
import { trapDetector } from '@/lib/health/crawl/traps';
import { startWebServer } from '../standins/web-server';
import { answer, linksTo, movedTo, pageHtml, startWebsite } from '../standins/website';
import { withDatabase } from '../support/database';
import { allowed, siteAt } from './support';

withDatabase({ worker: true });

const failureOf = async ({ api, path }) => (await api.settled(await api.post(`${path}/audits`))).error?.message;

describe('the guard', () => {
  async function startForbidden() {
    const server = await startWebServer({ '/': 'secret' });
    onTestFinished(() => server.stop());
    return server;
  }

  it.each(['/', '/robots.txt'])('refuses a redirect of %s to an address that is not allowed', async (path) => {
    const forbidden = await startForbidden();
    const owner = await siteAt(await allowed(startWebsite({ '/': {}, [path]: movedTo(forbidden.url) })));
    const refusal = `${forbidden.host} is not a public address`;
    expect(await failureOf(owner)).toContain(refusal);
    const atOnce = await owner.api.request('POST', '/content/analyze-blog', { url: owner.site.url });
    expect(atOnce).toMatchObject({ status: 400, body: { error: { message: expect.stringContaining(refusal) } } });
    expect(forbidden.requests).toEqual([]);
  });

  it('requests it through no page, sitemap, link or canonical either', async () => {
    const forbidden = await startForbidden();
    const pages = {
      '/': { canonical: forbidden.url, body: linksTo('/out', '/refresh', forbidden.url) },
      '/out': movedTo(forbidden.url),
      '/refresh': `<meta http-equiv="refresh" content="0; url=${forbidden.url}">`,
      '/moved.xml': movedTo(forbidden.url),
      '/listing.xml': `<urlset><url><loc>${forbidden.url}/</loc></url></urlset>`,
    };
    const robots = `Sitemap: ${forbidden.url}/sitemap.xml\nSitemap: /moved.xml\nSitemap: /listing.xml`;
    const { summary, unchecked } = await (await siteAt(await allowed(startWebsite(pages, { robots })))).audit();
    expect(unchecked).toMatchObject([
      { url: '/out', reason: 'left_site' },
      { url: '/refresh', reason: 'left_site' },
    ]);
    expect(summary.notes.filter(({ message }) => message.includes('is not a public address'))).toHaveLength(2);
    expect(forbidden.requests).toEqual([]);
  });
});

describe('robots.txt', () => {
  it('stops the whole crawl while it answers with a server error', async () => {
    const server = await allowed(startWebsite({ '/': {}, '/robots.txt': answer(503) }));
    expect(await failureOf(await siteAt(server))).toContain('answers with status 503');
    expect(new Set(server.paths())).toEqual(new Set(['/robots.txt']));
  });

  it('is obeyed at each step of a redirect, and sets the pace, as Retry-After does', async () => {
    const times = [];
    const timed = (page) => (response) => (times.push(performance.now()), page(response));
    const replies = [answer(429, { 'retry-after': '1' }), answer(200, {}, pageHtml('/busy'))];
    const pages = {
      '/': { body: linksTo('/busy', '/a', '/b', '/c') },
      '/busy': timed((response) => replies.shift()(response)),
      ...Object.fromEntries(['/a', '/b', '/c'].map((path) => [path, timed(movedTo('/private'))])),
    };
    const server = await allowed(
      startWebsite(pages, { robots: '\ufeffUser-agent: *\nCrawl-delay: 0.2\nDisallow: /private' }),
    );
    const { unchecked } = await (await siteAt(server)).audit();
    expect(unchecked).toMatchObject([{ url: '/private', reason: 'robots' }]);
    expect(server.paths()).not.toContain('/private');
    expect(times[1] - times[0]).toBeGreaterThan(990);
    // Three more turns follow the second try's, which began at least a second after the first answer.
    expect(times[4] - times[0]).toBeGreaterThan(990 + 3 * 200);
  });
});

it('keeps to its folder and its limit, says so, and runs once however often it is asked', async () => {
  const paths = Array.from({ length: 9 }, (_, index) => `/docs/${index}`);
  const pages = Object.fromEntries(paths.map((path) => [path, {}]));
  const server = await allowed(
    startWebsite({ ...pages, '/docs': { body: linksTo('/docs-old', '/docs/0?utm_source=a', ...paths) } }),
  );
  const { api, path, read } = await siteAt(server);
  const start = () => api.post(`${path}/audits`, { url: `${server.url}/docs`, maxPages: 4 });
  const [first, second] = await Promise.all([start(), start()]);
  expect(second).toEqual(first);
  await api.finished(first);
  expect(server.paths().filter((asked) => !/\.(txt|xml)$/.test(asked))).toEqual(['/docs', ...paths.slice(0, 3)]);
  expect((await read()).notes[0]).toEqual({ code: 'page_limit', message: expect.stringContaining('At least 6 more') });
});

it('gives up on a site that refuses everything', async () => {
  const paths = Array.from({ length: 60 }, (_, index) => `/p${index}`);
  const pages = Object.fromEntries(['/', ...paths].map((path) => [path, answer(403)]));
  const { summary } = await (await siteAt(await allowed(startWebsite(pages, { listed: paths })))).audit();
  expect(summary).toMatchObject({ pagesChecked: 0, totals: { problems: 0, unchecked: 25 } });
  expect(summary.notes[0].code).toBe('stopped');
});

it.each([
  ['a calendar', (step) => `/events/${2000 + step}/01`],
  ['a parameter', (step) => `/events?day=${step}`],
  ['filters', (step) => `/shop?colour=${step}&size${step}=1`],
  ['a relative link', (step) => '/a/b'.repeat(step)],
  ['a chain of new addresses', (step) => `/next-${step}`],
])('sees that %s has no end', (_name, pathAt) => {
  const isTrap = trapDetector();
  const steps = Array.from({ length: 40 }, (_, index) =>
    isTrap(`https://alder.example${pathAt(index + 1)}`, index + 1),
  );
  expect([steps[0], steps.at(-1)]).toEqual([false, true]);
});

it('gets out of a trap, and still reads the rest', async () => {
  const days = Array.from({ length: 80 }, (_, day) => [`/events?day=${day}`, { body: linksTo(`?day=${day + 1}`) }]);
  const server = await allowed(
    startWebsite({ '/': { body: linksTo('/events?day=0', '/a') }, '/a': {}, ...Object.fromEntries(days) }),
  );
  const { summary } = await (await siteAt(server)).audit();
  expect(summary.pagesChecked).toBe(27);
  expect(summary.notes.map(({ code }) => code)).toContain('traps');
});

it.each([
  ['shift_jis', 'テントの選び方', 'text/html; charset=Shift_JIS', ''],
  [
    'win1251',
    'Как выбрать палатку',
    'text/html',
    '<meta http-equiv="Content-Type" content="text/html; charset=windows-1251">',
  ],
  ['gbk', '如何选择帐篷', 'text/html', '<meta charset="gb2312">'],
  ['win1252', 'Café – “tents”', 'text/html', ''],
  ['utf8', 'Café – “tents”', 'text/html; charset=nonsense', ''],
  ['utf16', 'Café', 'text/html; charset=iso-8859-1', ''],
])('reads a page in %s', (encoding, title, type, head) => {
  const body = iconv.encode(pageHtml('/', { title, head }), encoding);
  const { visit } = readAnswer({ url: 'https://alder.example/', status: 200, headers: { 'content-type': type }, body });
  expect(visit.facts.title).toBe(title);
});

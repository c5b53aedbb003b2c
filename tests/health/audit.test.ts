import { parse } from 'csv-parse/sync';
import { eq } from 'drizzle-orm';
import { describe, expect, it } from 'vitest';
import { database } from '@/db/connection';
import { sites } from '@/db/schema/sites';
import { checkIds, firstCheckIds } from '@/lib/health/audit/checks';
import { loadInputs } from '@/lib/keywords/load-inputs';
import { shopDetails } from '@/lib/data/sample-shop/shop';
import { redirectTo } from '../standins/web-server';
import { answer, linksTo, movedTo, pageHtml, startWebsite } from '../standins/website';
import { newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { exportPeriod, file, upload } from '../support/export-files';
import { allowed, siteAt } from './support';

withDatabase({ worker: true });

const html = { 'content-type': 'text/html' };

const image = answer(200, { 'content-type': 'image/png' });
const twin = (language, path) => `<link rel="alternate" hreflang="${language}" href="${path}">`;
/** A hundred words, the first so many of them changed. */
const essay = (changed) => Array.from({ length: 100 }, (_, at) => `${at < changed ? 'other' : 'word'}${at}`).join(' ');

/** Each path: its fault, its clean twin (which comes as near to the fault as it may), and what must be found. */
const planted = {
  '/no-title': [
    { title: null, body: '<svg><title>An icon</title></svg>' },
    { body: '<svg><title>An icon</title></svg>' },
    'title_missing',
  ],
  '/short-title': [{ title: 'a'.repeat(17) }, { title: 'テントの選び方と張り方' }, 'title_length'],
  '/long-title': [{ title: 'W'.repeat(32) }, { title: `\n  ${'il'.repeat(40)}&amp;👩‍🚀 ` }, 'title_length'],
  '/no-description': [{ description: ' ' }, {}, 'description_missing'],
  '/short-description': [{ description: 'c'.repeat(69) }, { description: 'c'.repeat(70) }, 'description_length'],
  '/long-description': [{ description: 'd'.repeat(161) }, { description: 'd'.repeat(160) }, 'description_length'],
  '/no-h1': [
    { h1: null, body: '<script src="/stats.js"></script>' },
    { h1: '<img src="/logo.png" alt="Alder">' },
    'h1_missing',
  ],
  '/two-h1': [
    { body: '<h1>Again</h1>' },
    { body: '<!-- <h1>Again</h1> --><template><h1>Again</h1></template>' },
    'h1_multiple',
  ],
  '/no-alt': [
    { body: '<img src="/tent.jpg">' },
    { body: '<img src="/rule.png" alt=""><noscript><img src="/pixel"></noscript>' },
    'image_alt',
  ],
  '/no-canonical': [
    { canonical: null },
    answer(200, { ...html, link: '</no-canonical>; rel="canonical"' }, pageHtml('/no-canonical', { canonical: null })),
    'canonical_missing',
  ],
  '/other-canonical': [{ canonical: '/' }, { body: linksTo('/other-canonical?sort=price') }, 'canonical_elsewhere'],
  '/dead-canonical': [{ canonical: '/gone' }, {}, 'canonical_broken'],
  '/two-canonicals': [
    { head: '<link rel="canonical" href="/">' },
    { head: '<link rel="canonical" href="two-canonicals">' },
    'canonical_broken',
  ],
  '/noindex': [
    { head: '<meta name="ROBOTS" content="follow, NOINDEX">' },
    { head: '<meta name="robots" content="max-image-preview: none">' },
    'noindex',
  ],
  '/header': [
    ...['noindex', 'otherbot: nofollow, noindex'].map((rule) =>
      answer(200, { ...html, 'x-robots-tag': rule }, pageHtml('/header')),
    ),
    'noindex',
  ],
  '/gone': [answer(410), {}, 'http_error'],
  '/crash': [answer(500), {}, 'http_error'],
  '/moved': [movedTo('/'), {}, 'sitemap_redirect'],
  '/chain': [movedTo('/step'), {}, 'redirect_chain'],
  '/loop': [movedTo('/loop-back'), {}, 'redirect_loop'],
  '/twin-a': [{ title: 'One title that two pages have in common' }, {}, 'duplicate_title'],
  '/twin-b': [{ title: 'One title that two pages have in common' }, {}, 'duplicate_title'],
  '/linker': [
    { body: linksTo('/gone#top', '/guide.pdf') },
    { body: linksTo('/gone#top', '/guide.pdf', 'mailto:a@example.com', '/cdn-cgi/l/email-protection') },
    'broken_link',
  ],
  '/no-json-ld': [
    { jsonLd: null },
    { jsonLd: '[{"@context":"https://schema.org","@graph":[{"@type":["Store"]}]}]' },
    'json_ld_missing',
  ],
  '/bad-json-ld': [{ jsonLd: '{"@type": "WebPage",}' }, {}, 'json_ld_invalid'],
  '/no-image': [{ image: null }, {}, 'og_image_missing'],
  '/closed': [{}, {}, 'blocked_by_robots'],
  '/no-lang': [pageHtml('/no-lang').replace(' lang="en"', ''), {}, 'lang_missing'],
  '/same-a': [{ description: 'e'.repeat(80) }, { description: 'e'.repeat(80) }, 'duplicate_description'],
  '/same-b': [{ description: 'e'.repeat(80) }, { description: 'f'.repeat(80) }, 'duplicate_description'],
  '/copy-a': [{ body: essay(0) }, { body: essay(0) }, 'near_duplicate'],
  '/copy-b': [{ body: essay(3) }, { body: essay(40) }, 'near_duplicate'],
  '/old-link': [{ body: linksTo('/step') }, { body: linksTo('/account') }, 'link_to_redirect'],
  '/no-photo': [{ body: '<img src="/lost.png" alt="">' }, { body: '<img src="/no-head" alt="">' }, 'broken_image'],
  '/no-part': [
    { body: linksTo('/copy-a#größe') },
    {
      body: `<a name="größe"></a>${linksTo('#gr%C3%B6%C3%9Fe', '#top', '/#/plans', '#')}<a href="#menu" role="button">Menu</a>`,
    },
    'dead_fragment',
  ],
  '/dead-twin': [{ head: twin('de', '/de/lost') }, { head: twin('x-default', '/account') }, 'hreflang_broken'],
  '/moved-twin': [{ head: twin('de', '/step') }, {}, 'hreflang_broken'],
  '/odd-twin': [{ head: twin('en-UK', '/odd-twin') }, { head: twin('en-GB', '/odd-twin') }, 'hreflang_broken'],
  '/lone-twin': [{ head: twin('de', '/') }, { head: twin('de', '/allein') }, 'hreflang_no_return'],
  '/orphan': [{ body: linksTo('/orphan') }, {}, 'orphan_page'],
  '/deep': [{}, {}, 'deep_page'],
  '/v1/guide': [{}, {}, 'old_version'],
};

function startTwin(isClean: 0 | 1) {
  const unlinked = isClean ? ['/deep'] : ['/deep', '/orphan', '/gone', '/crash', '/moved', '/chain', '/loop'];
  const pages = {
    '/': {
      body: linksTo(
        '/one',
        ...Object.keys(planted).filter((path) => !unlinked.includes(path)),
        ...(isClean ? [] : ['/v2/guide']),
      ),
    },
    '/one': { body: linksTo('/two') },
    '/two': { body: linksTo(isClean ? '/deep' : '/three') },
    '/three': { body: linksTo('/deep') },
    '/v2/guide': {},
    '/allein': { head: twin('en', '/lone-twin') },
    '/account': redirectTo('/'),
    '/no-head': (response) => (response.req.method === 'HEAD' ? answer(404) : image)(response),
    ...Object.fromEntries(['/logo.png', '/tent.jpg', '/rule.png'].map((path) => [path, image])),
    '/step': movedTo('/'),
    '/loop-back': movedTo('/loop'),
    '/guide.pdf': answer(200, { 'content-type': 'application/pdf' }, '%PDF'),
    '/other-canonical?sort=price': pageHtml('/other-canonical'),
    ...Object.fromEntries(Object.entries(planted).map(([path, versions]) => [path, versions[isClean]])),
  };
  const robots = [
    'User-agent: *\nDisallow: /closed\n\nUser-agent: GPTBot\nUser-agent: PerplexityBot\nDisallow: /',
    'User-agent: *\nDisallow: /admin',
  ][isClean];
  return allowed(startWebsite(pages, { listed: ['/', ...Object.keys(planted)], robots }));
}

describe('a site with planted faults', () => {
  it('has each one found, with evidence and a fix, and nothing else', async () => {
    const server = await startTwin(0);
    const { problems, found } = await (await siteAt(server)).audit();
    const expected = Object.entries(planted).map(([path, [, , check]]) => `${path} ${check}`);
    expect(found).toEqual([...expected, '/robots.txt ai_crawlers_blocked'].sort());
    expect(new Set(problems.map(({ check }) => check))).toEqual(
      new Set(checkIds).difference(new Set(['broken_outside_link'])),
    );
    expect(problems.every(({ evidence, fix }) => evidence && fix)).toBe(true);
    expect(Object.fromEntries(problems.map(({ url, evidence }) => [url, evidence]))).toMatchObject({
      '/short-title': `17 characters, about 189 of a search result’s 600 pixels, which is too short: “${'a'.repeat(17)}”`,
      '/chain': '2 redirects: /chain → /step → /',
      '/linker': 'It links to /gone (410).',
      '/gone': 'Status 410. The sitemap lists it. Linked from /linker.',
      '/robots.txt': expect.stringMatching(/PerplexityBot and GPTBot from \d+ pages \(line 6, “Disallow: \/”\)/),
    });
    for (const { check, evidence } of problems)
      if (check.endsWith('_missing')) expect(evidence).toContain('Scripts were not run');
    expect(server.paths()).not.toContain('/closed');
  });

  it('has a clean twin on which nothing is reported', async () => {
    const { summary, problems, unchecked } = await (await siteAt(await startTwin(1))).audit();
    expect({ problems, unchecked }).toEqual({ problems: [], unchecked: [] });
    expect(summary.pagesChecked).toBe(Object.keys(planted).length + 4);
  });
});

it('calls nothing missing on pages that it could not see, nor links to them broken', async () => {
  const unseen = {
    '/app': [
      '<title>App</title><nav><a href="/behind">Menu</a></nav><div id="root">Loading…</div><script src="/app.js"></script>',
      'needs_javascript',
    ],
    '/angular': [
      '<app-root></app-root><noscript>Please enable JavaScript.</noscript><script src="/main.js"></script>',
      'needs_javascript',
    ],
    '/forbidden': [answer(403), 'refused'],
    '/busy': [answer(429), 'refused'],
    '/challenge': [answer(200, html, '<title>Just a moment...</title><h1>alder.example</h1>'), 'challenge'],
    '/mitigated': [answer(202, { 'x-amzn-waf-action': 'challenge' }), 'challenge'],
    '/private': [{}, 'robots'],
    '/dropped': [(response) => response.destroy(), 'unreachable'],
    '/huge': [answer(200, html, 'a'.repeat(6 * 2 ** 20)), 'too_large'],
  };
  const pages = Object.fromEntries(Object.entries(unseen).map(([path, [page]]) => [path, page]));
  const home = { title: 'Access denied errors, and how to fix them', body: linksTo(...Object.keys(unseen)) };
  const server = await allowed(
    startWebsite({ '/': home, '/behind': {}, ...pages }, { robots: 'User-agent: pagetide\nDisallow: /private' }),
  );
  const { summary, problems, unchecked } = await (await siteAt(server)).audit();
  expect(problems).toEqual([]);
  expect(unchecked.map(({ url, reason }) => [url, reason])).toEqual(
    Object.entries(unseen).map(([path, [, reason]]) => [path, reason]),
  );
  expect(summary.pagesChecked).toBe(2);
});

it('ranks by traffic, groups by cluster, downloads, supplies the keyword map, and counts what was fixed', async () => {
  const server = await allowed(
    startWebsite({
      '/': { body: linksTo('/blog/a', '/blog/b', '/shop/p1', '/hidden') },
      '/blog/a': { image: null, body: '<p>On long routes, titanium stoves save a good deal of weight.</p>' },
      '/blog/b': {
        title: '=cmd|x',
        h1: null,
        body: `<p>A titanium stove is worth its price to most walkers.</p>${linksTo('/shop/p1')}`,
      },
      '/shop/p1': { h1: 'Titanium stove', title: 'Titanium stove | Alder Outfitters' },
      '/hidden': { head: '<meta name="robots" content="noindex">' },
    }),
  );
  const owner = await siteAt(server);
  const { api, path, site } = owner;
  const rows = Object.entries({ '/blog/a': 90, '/blog/b': 20, '/lost': 50 });
  await owner.write(
    'searchPages',
    rows.map(([page, clicks]) => ({ ...exportPeriod, page, clicks, impressions: 900, position: 4 })),
  );
  const blog = await api.post(`${path}/clusters`, { name: 'Blog', patterns: ['/blog/*'] });

  const { summary, problems, links } = await owner.audit();
  expect(problems.map(({ url, check, traffic, severity }) => [url, check, traffic, severity])).toEqual([
    ['/blog/a', 'og_image_missing', 90, 'low'],
    ['/lost', 'http_error', 50, 'high'],
    ['/blog/b', 'title_length', 20, 'medium'],
    ['/blog/b', 'h1_missing', 20, 'medium'],
    ['/hidden', 'noindex', null, 'low'],
  ]);
  expect(summary).toMatchObject({
    traffic: { metric: 'clicks', period: exportPeriod },
    totals: { problems: 5, pages: 4, traffic: 160 },
    clusters: [
      { name: 'Blog', problems: 3, pages: 2, traffic: 110 },
      { id: 'unclustered', problems: 2, traffic: 50 },
    ],
  });
  expect((await owner.read(`/problems?cluster=${blog.id}&severity=medium`)).data).toHaveLength(2);
  expect(links).toMatchObject([
    {
      from: '/blog/a',
      to: '/shop/p1',
      anchor: 'titanium stoves',
      context: expect.stringContaining('titanium stoves save'),
    },
  ]);

  const csv = parse(await api.get(`${path}/audits/latest/download`), { bom: true, columns: true });
  expect(csv).toHaveLength(5);
  expect(csv[0]).toMatchObject({ URL: `${server.url}/blog/a`, 'Traffic at stake (clicks)': '90', Clusters: 'Blog' });

  const { pages: known } = await loadInputs(database(), site, 'queries', []);
  expect(known.map(({ url }) => url.replace(server.host, ''))).toEqual(['/', '/blog/a', '/blog/b', '/shop/p1']);
  await upload(owner, [file('keywords.csv', 'Keyword,Volume\ntitanium stove,900\nkayak paddle,300')]);
  const { result } = await api.finished(await api.post(`${path}/keywords/runs`));
  const { data: groups } = await api.get(`${path}/keywords/runs/${result.runId}/groups`);
  expect(groups.find(({ name }) => name === 'titanium stove')).toMatchObject({ url: `${server.host}/shop/p1` });

  server.set('/blog/a', { description: null });
  server.set('/blog/b', answer(403));
  expect((await owner.audit()).summary.since).toMatchObject({ fixed: 1, added: 1 });
});

it('reports a link that is in the template once', async () => {
  const paths = Array.from({ length: 25 }, (_, index) => `/p${index}`);
  const pages = Object.fromEntries(
    ['/', ...paths].map((path) => [path, { body: `<footer>${linksTo('/old', ...paths)}</footer>` }]),
  );
  const server = await allowed(startWebsite({ ...pages, '/old': movedTo('/nowhere') }, { listed: paths }));
  const { problems } = await (await siteAt(server)).audit();
  expect(problems.map(({ evidence }) => evidence)).toEqual([
    'Status 404. Reached by a redirect from /old.',
    'It links to /old (redirects to a 404; 25 other pages have this link too).',
  ]);
});

it('never crawls the sample or an example address, and shows the sample an example that says so', async () => {
  const { api, path, site } = await newSite({ url: shopDetails.url });
  await database().update(sites).set({ isSample: true }).where(eq(sites.id, site.id));
  expect(await api.request('POST', `${path}/audits`)).toMatchObject({
    status: 400,
    body: { error: { message: expect.stringContaining('does not exist') } },
  });
  const audit = await api.get(`${path}/audits/latest`);
  expect(audit).toMatchObject({
    notes: [{ code: 'example' }, { code: 'no_traffic' }],
    totals: { unchecked: 1, links: 4 },
  });
  const shown = audit.checks.map(({ check }) => check);
  expect(checkIds.filter((check) => !firstCheckIds.includes(check) && !shown.includes(check))).toEqual(['old_version']);
  expect(audit.checks.find(({ check }) => check === 'link_to_redirect').pages).toBeGreaterThan(40);
  expect((await api.get(`${path}/jobs?kind=audit`)).data).toEqual([]);

  const other = await newSite();
  expect((await other.api.request('POST', `${other.path}/audits`)).body.error.message).toContain(
    'reserved for examples',
  );
  expect((await other.api.request('POST', `${other.path}/audits`, { maxPages: 5001 })).body.error.message).toContain(
    '1 to 5,000',
  );
});

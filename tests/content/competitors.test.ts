import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { creditBalance } from '@/lib/accounts/billing/credits';
import { hasSubject } from '@/lib/content/competitors/posts';
import { mcpFor } from '../mcp/support';
import { failure, message, said, searched, startClaudeSearch } from '../standins/claude-search';
import { answer, linksTo, startBlog, startWebsite } from '../standins/website';
import { newAccount, newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { exportPeriod, file, upload } from '../support/export-files';
import { allowed } from '../health/support';

withDatabase({ worker: true });

const titles = [
  'The 10 best ultralight tents of 2026',
  'Sleeping bag temperature ratings explained',
  'How to choose a kayak paddle',
  'Kayak paddle length: a complete guide',
  'Kayak safety on cold water',
  'Sourdough bread on a campfire',
];

async function shop(fields = {}) {
  const owner = await newSite({ name: 'Alder', ...fields });
  const row = (term, page, impressions, position) => ({
    ...exportPeriod,
    term,
    page,
    clicks: 1,
    impressions,
    position,
  });
  const rows = [
    row('ultralight tent', '/products/ultralight-tent', 1000, 4),
    row('sleeping bag temperature ratings', '/guides/staying-warm', 700, 3),
    row('titanium stove', '/products/titanium-stove', 500, 5),
    row('kayak paddle', '/', 40, 62),
    row('alder', '/', 9000, 1),
    row('kayak', '/', 8000, 70),
  ];
  await owner.write('searchQueryPages', rows);
  await owner.write(
    'searchQueries',
    rows.map(({ page, ...query }) => query),
  );
  await upload(owner, [file('keywords.csv', 'Keyword,Volume\nkayak paddle,2400\ntitanium stove,900')]);
  return owner;
}

const titlesOf = (gaps) => gaps.flatMap(({ pages }) => pages.map(({ title }) => title)).sort();

it('answers a short crawl at once from the address alone, with gaps both ways and only our own figures', async () => {
  const [owner, blog] = [await shop(), await allowed(startBlog(titles))];
  const { status, analysis } = await (await mcpFor(owner)).call('analyze_blog', { url: `${blog.url}/blog` });
  expect({ status, ...analysis }).toMatchObject({
    status: 'done',
    siteId: owner.site.id,
    postCount: 6,
    period: exportPeriod,
    serp: null,
  });
  expect(titlesOf(analysis.theyCover)).toEqual(titles.slice(2).sort());
  expect(analysis.theyCover[0]).toMatchObject({
    topic: expect.stringContaining('kayak'),
    impressions: 40,
    volume: 2400,
  });
  expect(analysis.theyCover.at(-1)).toMatchObject({ impressions: null, volume: null });
  expect(analysis.weCover).toMatchObject([
    { pages: [{ url: 'https://example.com/products/titanium-stove' }], impressions: 500, volume: 900 },
  ]);

  expect((await owner.api.request('POST', '/content/analyze-blog', { url: `${blog.url}/blog` })).status).toBe(200);
  expect((await owner.api.get(`${owner.path}/blog-analyses`)).data).toHaveLength(1);
});

it('needs no site, finds posts that lie outside the folder that lists them, and then claims no gaps', async () => {
  const article = '{"@context":"https://schema.org","@type":"BlogPosting"}';
  const posts = Object.fromEntries(
    titles.map((title, index) => [
      `/2026/0${index + 1}/entry`,
      { title: `${title} - Rival`, h1: 'Rival', jsonLd: article },
    ]),
  );
  const paths = Object.keys(posts);
  const lists = {
    '/news': { body: linksTo(...paths.slice(0, 3), '/news/page/2', '/pricing') },
    '/news/page/2': { body: linksTo(...paths.slice(3)) },
  };
  const blog = await allowed(startWebsite({ ...lists, ...posts }));
  const { analysis } = await (await newAccount()).api.post('/content/analyze-blog', { url: `${blog.url}/news` });
  expect(analysis).toMatchObject({ siteId: null, theyCover: null, weCover: null });
  expect(titlesOf(analysis.topics.map(({ posts: pages }) => ({ pages })))).toEqual(titles.toSorted());
  expect(blog.paths()).not.toContain('/pricing');
});

it('tells posts from lists by their addresses', () => {
  const posts = ['/archives/1234', '/topics/gear/tents', '/2026/01/tents', '/about-tents'];
  const lists = ['/', '/blog/', '/blog/page/2', '/tag/tents/', '/2026/01/', '/archives', '/en/about'];
  expect([...posts, ...lists].filter(hasSubject)).toEqual(posts);
});

it('finds no gap against the site’s own blog but what the blog leaves out', async () => {
  const blog = await allowed(startBlog(titles));
  const { analysis } = await (
    await shop({ url: blog.url })
  ).api.post('/content/analyze-blog', { url: `${blog.url}/blog` });
  expect(analysis).toMatchObject({ theyCover: [], weCover: [{ volume: 900 }] });
});

it('hands a long crawl to a job, which goes on where the request stopped', async () => {
  const many = Array.from({ length: 60 }, (_, index) => `Trail number ${index}`);
  const blog = await allowed(startBlog(many));
  const { api } = await newSite();
  vi.stubEnv('PAGETIDE_CRAWL_GAP_MS', '180');
  const queued = await api.request('POST', '/content/analyze-blog', { url: `${blog.url}/blog` });
  vi.stubEnv('PAGETIDE_CRAWL_GAP_MS', '0');
  expect(queued).toMatchObject({ status: 202, body: { status: 'queued' } });
  expect((await api.finished(queued.body)).result).toMatchObject({ postCount: 60, theyCover: null });
  expect(new Set(blog.paths()).size).toBe(blog.paths().length);
});

it.each([
  [{ '/blog': answer(403) }, 'refused us with status 403'],
  [{ '/blog': answer(404) }, 'answers with status 404'],
  [{ '/robots.txt': 'User-agent: *\nDisallow: /' }, 'robots.txt forbids it'],
  [{ '/blog': '<div id="app"></div><script src="/a.js"></script>' }, 'drawn by JavaScript'],
])('is an error at once where the blog cannot be read: %#', async (pages, cause) => {
  const blog = await allowed(startBlog(titles, pages));
  const { status, body } = await (
    await newAccount()
  ).api.request('POST', '/content/analyze-blog', { url: `${blog.url}/blog` });
  expect([status, body.error.message]).toEqual([400, expect.stringContaining(cause)]);
});

describe('who else ranks', () => {
  async function analyse(reply) {
    const blog = await allowed(startBlog(titles));
    const claude = await startClaudeSearch(() => reply(blog));
    onTestFinished(() => claude.stop());
    const owner = await shop({ plan: 'pro' });
    for (const [name, value] of Object.entries({
      ...claude.env,
      STRIPE_SECRET_KEY: 'set',
      STRIPE_BASE_URL: claude.env.ANTHROPIC_BASE_URL,
    }))
      vi.stubEnv(name, value);
    const ticket = await owner.api.post('/content/analyze-blog', {
      url: `${blog.url}/blog`,
      include_serp_analysis: true,
    });
    const { result } = await owner.api.finished(ticket);
    return { result, claude, used: (await creditBalance(owner.actor.workspaceId)).used };
  }

  it('is what Claude’s search returned, labelled so, and paid for', async () => {
    const { result, claude, used } = await analyse((blog) =>
      message([
        ...searched([
          'https://other.example/a',
          `${blog.url}/blog/a`,
          'https://www.example.com/b',
          'javascript:alert(1)',
        ]),
        said('It has 77,777 searches.'),
      ]),
    );
    expect(result.serp).toMatchObject({
      source: 'claude_web_search',
      label: expect.stringContaining('not Google’s rankings'),
    });
    expect(result.serp.topics[0]).toMatchObject({
      topic: 'kayak paddle',
      results: [{ owner: 'other' }, { owner: 'theirs' }, { owner: 'ours' }],
    });
    expect(JSON.stringify(result)).not.toContain('77,777');
    expect(claude.received()[0].tools[0]).toMatchObject({ name: 'web_search', max_uses: 1 });
    expect(used).toBe(5);
  });

  it.each([
    ['fails', () => failure(401)],
    ['answers from memory', () => message([said('Probably other.example.')])],
  ])('is left out, and costs nothing, when Claude %s', async (_name, reply) => {
    const { result, used } = await analyse(reply);
    expect([result.serp, result.notes[0].code, result.postCount, used]).toEqual([null, 'no_serp', 6, 0]);
  });

  it('says what to set where Claude is not', async () => {
    const blog = await allowed(startBlog(titles));
    const { analysis } = await (
      await newAccount()
    ).api.post('/content/analyze-blog', { url: `${blog.url}/blog`, includeSerpAnalysis: true });
    expect(analysis.notes[0].message).toContain('ANTHROPIC_API_KEY');
  });
});

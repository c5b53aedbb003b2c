import { eq } from 'drizzle-orm';
import { afterAll, describe, it, vi } from 'vitest';
import { database } from '@/db/connection';
import { articles } from '@/db/schema/articles';
import { addDays } from '@/lib/analysis/periods';
import { approveArticle } from '@/lib/content/articles/approve-article';
import { today } from '@/lib/platform/clock';
import { queueDueArticles } from '@/lib/content/articles/wordpress/queue-delivery';
import { SETTLE_MS, syncPost } from '@/lib/content/articles/wordpress/sync-post';
import { writeArticle } from '../support';
import { startWordPress } from '../../../standins/wordpress';
import { newSite } from '../../../support/accounts';
import { withDatabase } from '../../../support/database';

withDatabase({ worker: true });

const blogs = [];
afterAll(() => blogs.forEach((blog) => blog.stop()));

async function newBlog(options = {}) {
  const blog = await startWordPress(options);
  blogs.push(blog);
  process.env.PAGETIDE_FETCH_ALLOW = blogs.map(({ env }) => env.PAGETIDE_FETCH_ALLOW).join();
  return blog;
}

async function prepared(fields = {}, options = {}) {
  const [owner, blog] = [await newSite(), await newBlog(options)];
  await owner.api.put(`${owner.path}/wordpress`, blog.login());
  const article = await writeArticle(owner, fields);
  return {
    ...owner,
    blog,
    article,
    statuses: () => blog.posts.map(({ status }) => status),
    annotations: async () => (await owner.api.get(`${owner.path}/annotations`)).data,
    /** Stands for time passing. */
    set: (columns) => database().update(articles).set(columns).where(eq(articles.id, article.id)),
    async tick() {
      await queueDueArticles();
      const { jobId } = await article.read();
      if (jobId) await owner.api.settled({ jobId });
    },
  };
}

/** WordPress does the work of the first write that `isMeant` picks, and the answer never comes. */
function loseAnswer(blog, isMeant) {
  blog.intercept = (request, answer, response) => {
    const given = answer();
    if (request.body && isMeant(request)) [blog.intercept] = [null, response.destroy()];
    return given;
  };
}

describe.concurrent('publishing', () => {
  it('waits for both its date and a person’s approval of this very version', async ({ expect }) => {
    const { api, browser, actor, site, article, statuses, set, tick, annotations, blog } = await prepared({
      scheduledDate: today(),
    });
    await article.send();
    await tick();
    expect([statuses(), (await article.read()).status]).toEqual([['draft'], 'needs_approval']);

    const { version } = await api.put(article.url, { scheduledDate: addDays(today(), 3) });
    expect((await api.request('POST', `${article.url}/approve`, { version })).status).toBe(403);
    const assistant = { ...actor, type: 'app', grantId: 'grant', scope: 'write' };
    await expect(approveArticle(assistant, { siteId: site.id, articleId: article.id, version })).rejects.toThrow(
      'signed-in user',
    );
    expect((await browser.request('POST', `${article.url}/approve`, { version: version - 1 })).status).toBe(409);
    expect(await article.approve()).toMatchObject({
      status: 'scheduled',
      approval: { by: expect.stringContaining('@') },
    });
    expect((await api.put(article.url, { title: 'How to pitch a tent' })).status).toBe('scheduled');
    for (const change of [{ markdown: 'Find dry ground.' }, { scheduledDate: today() }]) {
      await api.put(article.url, { scheduledDate: addDays(today(), 3) });
      await article.approve();
      expect(await api.put(article.url, change)).toMatchObject({ status: 'needs_approval', approval: null });
    }
    await tick();
    await api.put(article.url, { scheduledDate: addDays(today(), 3) });
    await article.approve();
    expect([statuses(), await annotations()]).toEqual([['draft'], []]);

    await set({ scheduledDate: today() });
    await tick();
    expect(blog.posts).toMatchObject([{ status: 'publish', slug: 'pitch-a-tent', content: '<p>Find dry ground.</p>' }]);
    expect(await annotations()).toMatchObject([
      { title: 'Published “How to pitch a tent”', date: today(), patterns: ['/pitch-a-tent/'] },
    ]);
    expect((await api.request('PUT', article.url, { title: 'Later' })).body.error.message).toContain('is published');
  });

  it('goes out without approval where the site opts in, but not while someone is editing', async ({ expect }) => {
    const { browser, path, statuses, set, tick, annotations } = await prepared(
      { scheduledDate: today() },
      { permalinks: 'plain' },
    );
    await browser.put(`${path}/wordpress/auto-publish`, { autoPublish: true });
    await tick();
    expect(statuses()).toEqual([]);
    await set({ editedAt: new Date(Date.now() - 3_700_000) });
    await tick();
    expect(statuses()).toEqual(['publish']);
    // Its address is /?p=…, which must not be measured as the home page.
    expect(await annotations()).toMatchObject([{ patterns: [] }]);
  });

  it('does not carry an approval to another blog, or past its withdrawal', async ({ expect }) => {
    const { api, path, article, blog } = await prepared({ scheduledDate: addDays(today(), 3) });
    await article.approve();
    await api.post(`${article.url}/withdraw`);
    expect((await article.read()).approval).toBeNull();
    await article.approve();
    const other = await newBlog();
    await api.put(`${path}/wordpress`, other.login());
    expect(await article.read()).toMatchObject({ approval: null, wordpress: { editUrl: null } });
    await article.send();
    expect([blog.posts.length, other.posts.length]).toEqual([1, 1]);
  });

  it('sends nothing that runs, in any field', async ({ expect }) => {
    const markdown = `[a](javascript:alert(1)) [b](/pegs) [shortcode]\n\n<p onclick="x()" style="color:red">c</p><script>x()</script><iframe src="/"></iframe><!-- wp:html --><img src="data:text/html,x" onerror="x()">`;
    const { article, blog } = await prepared({ markdown, title: '<b>Tents</b> & [tarps]', description: '<i>' });
    await article.send();
    expect(blog.posts[0]).toMatchObject({
      title: '&#60;b&#62;Tents&#60;/b&#62; &#38; &#91;tarps]',
      excerpt: '&#60;i&#62;',
      content: '<p><a>a</a> <a href="https://example.com/pegs">b</a> &#91;shortcode]</p>\n<p>c</p><img>',
    });
  });

  it('keeps what was done in WordPress, unless told to replace it', async ({ expect }) => {
    const { article, blog, statuses, annotations } = await prepared();
    await article.send();
    blog.posts[0].content = 'An editor’s text';
    expect(await article.approve()).toMatchObject({
      status: 'scheduled',
      wordpress: { problem: { code: 'wordpress_changed' } },
    });
    expect(blog.posts).toMatchObject([{ status: 'draft', content: 'An editor’s text' }]);
    await article.send({ overwrite: true });
    expect([statuses(), (await annotations()).length]).toEqual([['publish'], 1]);
  });

  it('notices a post that was published in WordPress, and leaves it as it is', async ({ expect }) => {
    const { article, blog, annotations } = await prepared();
    await article.send();
    Object.assign(blog.posts[0], { status: 'publish', slug: 'their-slug', content: 'Their text' });
    await article.send();
    expect(blog.posts).toMatchObject([{ status: 'publish', content: 'Their text' }]);
    expect(await annotations()).toMatchObject([{ patterns: ['/their-slug/'] }]);
  });

  it('shows a refusal on the calendar, leaves it be, and goes on once it is mended', async ({ expect }) => {
    const { api, path, article, blog, tick, statuses } = await prepared();
    blog.isRevoked = true;
    await article.approve();
    expect((await api.get(`${path}/calendar`)).articles[0].problem).toContain('did not recognize the sign-in');
    const asked = blog.requests.length;
    await tick();
    expect(blog.requests).toHaveLength(asked);
    blog.isRevoked = false;
    await api.put(`${path}/wordpress`, blog.login());
    await tick();
    expect(statuses()).toEqual(['publish']);
  });
});

describe.concurrent('a retry', () => {
  it.for([
    ['creating', ({ route }) => route === '/wp/v2/posts'],
    ['publishing', ({ body }) => body.status === 'publish'],
  ])('posts and annotates once when the answer to %s is lost', async ([, isMeant], { expect }) => {
    const { article, blog, statuses, annotations } = await prepared();
    loseAnswer(blog, isMeant);
    expect(await article.approve()).toMatchObject({ status: 'published', wordpress: { problem: null } });
    expect([blog.intercept, statuses(), (await annotations()).length]).toEqual([null, ['publish'], 1]);
  });

  it.for([true, false])(
    'waits for a request that WordPress may still be working on (it is: %s)',
    async (arrives, { expect }) => {
      const { api, article, blog, set, statuses } = await prepared();
      let finish;
      blog.intercept = (request, answer) => (request.body && !finish ? ((finish = answer), [504, '']) : answer());
      const { jobId } = await api.post(`${article.url}/send`);
      await vi.waitFor(async () => expect((await api.get(`/jobs/${jobId}`)).message).toContain('Making sure'), 60_000);
      expect(blog.posts).toEqual([]);
      if (arrives) finish();
      await set({ postRequestedAt: new Date(Date.now() - SETTLE_MS) });
      await article.send();
      expect([statuses(), blog.posts[0].slug]).toEqual([['draft'], 'pitch-a-tent']);
    },
  );

  it('posts once when several workers send at the same moment', async ({ expect }) => {
    const { site, article, statuses } = await prepared();
    await Promise.allSettled([1, 2, 3].map(() => syncPost(site, article.id, false)));
    expect(statuses()).toEqual(['draft']);
  });
});

describe.concurrent('the meta description', () => {
  const YOAST = '_yoast_wpseo_metadesc';
  const description = 'Tents & tarps: what’s worth it.';
  const yoast = { hasYoast: true, metaKeys: [YOAST] };
  const problemOf = async (article) => (await article.read()).wordpress.descriptionProblem;

  it.for([YOAST, '_seopress_titles_desc', 'rank_math_description'])(
    'goes to %s, and follows edits',
    async (key, { expect }) => {
      const { api, article, blog } = await prepared({ description }, { metaKeys: [key, 'footnotes'] });
      await article.send();
      expect(blog.posts[0].meta).toEqual({ [key]: description });
      await api.put(article.url, { description: 'Save <b>20%%title%%' });
      expect((await article.approve()).status).toBe('published');
      expect([blog.posts[0].meta, await problemOf(article)]).toEqual([{ [key]: 'Save &lt;b&gt;20%title%' }, null]);
    },
  );

  it.for([
    ['an older Yoast', { hasYoast: true }, 'Update Yoast SEO'],
    ['no plugin', {}, 'only as the excerpt'],
    ['a plugin that refuses this user', { ...yoast, locksMeta: true }, 'Yoast SEO did not take'],
  ])('is reported, and holds nothing up, with %s', async ([, options, words], { expect }) => {
    const { article, statuses } = await prepared({ description }, options);
    await article.approve();
    expect(statuses()).toEqual(['publish']);
    expect(await problemOf(article)).toEqual({ code: 'description_not_set', message: expect.stringContaining(words) });
  });

  it('is no longer reported once it has been pasted into an older Yoast', async ({ expect }) => {
    const { article, blog } = await prepared({ description }, { hasYoast: true });
    await article.send();
    expect(await problemOf(article)).not.toBeNull();
    blog.posts[0].meta = { [YOAST]: description };
    await article.approve();
    expect(await problemOf(article)).toBeNull();
  });

  it('is left alone where someone wrote their own in WordPress, until told to overwrite', async ({ expect }) => {
    const { article, blog } = await prepared({ description }, yoast);
    await article.send();
    blog.posts[0].meta = { [YOAST]: 'Their own words.' };
    await article.send();
    expect([blog.posts[0].meta[YOAST], (await problemOf(article)).code]).toEqual([
      'Their own words.',
      'description_kept',
    ]);
    await article.send({ overwrite: true });
    expect([blog.posts[0].meta[YOAST], await problemOf(article)]).toEqual([description, null]);
  });
});

import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { readHtml } from '@/lib/health/page/read-html';
import { writeArticle } from '../support';
import { newSite } from '../../../support/accounts';
import { withDatabase } from '../../../support/database';
import { startRealWordPress } from './real-wordpress';

const TITLE = 'Tents & "tarps" <script>alert(1)</script> [caption] \\n 🏕';
const MARKDOWN = `## Ground\n\nSee [pegs](/pegs) at C:\\tents. [gallery]\n\n<script>alert(2)</script><img src="/a.png" onerror="alert(3)">`;

describe.runIf(process.env.REAL_WORDPRESS)('a real WordPress (npm run test:wordpress)', () => {
  withDatabase({ worker: true });

  let wordpress;
  afterAll(() => wordpress?.stop());
  beforeAll(async () => {
    wordpress = await startRealWordPress();
    Object.assign(process.env, wordpress.env);
    console.log(`WordPress ${wordpress.version}`);
  });

  const postsSaying = (words) =>
    wordpress.php(
      `return $GLOBALS['wpdb']->get_results("select ID, post_status, post_name from wp_posts where post_type = 'post' and post_content like '%${words}%'");`,
    );

  async function connected(role) {
    const owner = await newSite();
    await owner.api.put(`${owner.path}/wordpress`, wordpress.login(role));
    return owner;
  }

  it('takes a draft, publishes it once approved, and shows visitors nothing that runs', async () => {
    wordpress.setPermalinks('/%postname%/');
    wordpress.php(`update_option('timezone_string', 'Pacific/Auckland');`);
    // An administrator's HTML is not filtered by WordPress, so what arrives clean was cleaned by us.
    const owner = await connected('administrator');
    expect((await owner.api.get(`${owner.path}/wordpress`)).connection).toMatchObject({
      name: 'Field notes',
      timeZone: 'Pacific/Auckland',
    });
    const article = await writeArticle(owner, { title: TITLE, markdown: MARKDOWN });
    expect(await article.send()).toMatchObject({ status: 'done' });
    expect(postsSaying('Ground')).toMatchObject([{ post_status: 'draft', post_name: 'pitch-a-tent' }]);
    expect((await fetch(`${wordpress.url}/pitch-a-tent/`)).status).toBe(404);

    const { published, wordpress: state } = await article.approve();
    expect(published).toMatchObject({ url: `${wordpress.url}/pitch-a-tent/`, date: state.today });
    const html = (await (await fetch(published.url)).text()).split('<body>')[1];
    const page = readHtml(html);
    expect(html).not.toMatch(/<script|onerror/);
    expect(page.headings.map(({ text }) => text.replace(/[“”]/g, '"'))).toEqual([TITLE, 'Ground']);
    expect(page.prose).toContain('at C:\\tents. [gallery]');
    expect(page.links).toMatchObject([{ href: 'https://example.com/pegs' }]);
    expect((await owner.api.get(`${owner.path}/annotations`)).data).toMatchObject([
      { patterns: ['/blog/pitch-a-tent/'] },
    ]);
  });

  it('posts once when the answers to creating and to publishing are lost, under plain permalinks', async () => {
    wordpress.setPermalinks('');
    const owner = await connected('author');
    const article = await writeArticle(owner, { markdown: 'Lost answers.' });
    wordpress.setFault('lose-answer');
    expect(await article.send()).toMatchObject({ status: 'done' });
    wordpress.setFault('lose-answer');
    const { published } = await article.approve();
    const posts = postsSaying('Lost answers');
    expect(posts).toMatchObject([{ post_status: 'publish' }]);
    expect(published.url).toBe(`${wordpress.url}/?p=${posts[0].ID}`);
    expect((await owner.api.get(`${owner.path}/annotations`)).data).toHaveLength(1);
  });

  it('leaves a contributor’s draft alone once it is changed or deleted there', async () => {
    const article = await writeArticle(await connected('contributor'), { markdown: 'By a contributor.' });
    const { postId } = (await article.send()).result;
    expect(await article.send()).toMatchObject({ status: 'done' });
    wordpress.php(`wp_update_post(['ID' => ${postId}, 'post_title' => 'An editor’s title']);`);
    expect((await article.send()).error.message).toContain('changed in WordPress');
    for (const remove of ['wp_trash_post', 'wp_delete_post']) {
      wordpress.php(`${remove}(${postId});`);
      expect((await article.send()).error.message).toContain('deleted in WordPress');
    }
    expect(await article.send({ overwrite: true })).toMatchObject({ status: 'done' });
    expect(postsSaying('By a contributor')).toMatchObject([{ post_status: 'draft' }]);
    await expect(article.approve()).rejects.toThrow('not publish them');
  });

  it('names each reason why it cannot connect', async () => {
    const { api, path } = await newSite();
    const refusalOf = async (login) => (await api.request('PUT', `${path}/wordpress`, login)).body.error.message;
    const author = wordpress.login('author');
    expect(await refusalOf({ ...author, applicationPassword: 'the sign-in password' })).toContain(
      'not an application password',
    );
    expect(await refusalOf({ ...author, username: 'nobody' })).toMatch(/user name|no user with that name/);
    expect(await refusalOf({ ...author, applicationPassword: 'a'.repeat(24) })).toContain('Application Passwords');
    expect(await refusalOf(wordpress.login('subscriber'))).toContain('may not write posts');
    expect(await refusalOf({ ...author, url: new URL(wordpress.url).origin })).toContain('If it is in a folder');
    for (const [fault, cause] of [
      ['strip-authorization', 'strips the Authorization header'],
      ['passwords-off', 'switched off'],
    ]) {
      wordpress.setFault(fault);
      expect(await refusalOf(author)).toContain(cause);
      wordpress.setFault(fault, false);
    }
  });
});

import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { database } from '@/db/connection';
import { wordpressConnections } from '@/db/schema/articles';
import { redirectTo, startWebServer } from '../../../standins/web-server';
import { APPLICATION_PASSWORD, startWordPress } from '../../../standins/wordpress';
import { newMember, newSite } from '../../../support/accounts';
import { withDatabase } from '../../../support/database';

withDatabase();

let servers = [];
afterEach(() => (servers = servers.flatMap((server) => server.stop() ?? [])));

async function started(starting) {
  servers.push(await starting);
  vi.stubEnv('PAGETIDE_FETCH_ALLOW', servers.map(({ url }) => new URL(url).host).join());
  return servers.at(-1);
}

describe('connecting WordPress', () => {
  it.each([
    ['pretty permalinks', {}, ''],
    ['plain permalinks', { permalinks: 'plain' }, '/'],
    ['a folder, given as its dashboard', { folder: '/blog' }, '/wp-admin/edit.php?post_type=page'],
    ['a link in the page’s head alone', { announces: 'head', folder: '/news', permalinks: 'plain' }, ''],
    ['no announcement', { announces: null }, '/wp-json/'],
    ['no announcement and plain permalinks', { announces: null, permalinks: 'plain', folder: '/blog' }, ''],
    ['PHP warnings before the JSON', { noise: '\ufeff<b>Warning</b>: Undefined key [a] in {main}\n' }, ''],
  ])('finds the API with %s', async (_name, options, typed) => {
    const [blog, { api, path }] = [await started(startWordPress(options)), await newSite()];
    const connection = await api.put(`${path}/wordpress`, { ...blog.login(), url: blog.url + typed });
    expect(connection).toEqual({
      url: `${blog.url}/`,
      name: 'Field notes',
      timeZone: 'UTC',
      username: 'author',
      canPublish: true,
      autoPublish: false,
    });
    expect(blog.requests.map(({ method }) => method)).not.toContain('POST');
  });

  it('keeps the password sealed, and takes an offset for a time zone', async () => {
    const [blog, { api, path }] = [await started(startWordPress({ offset: -3.5 })), await newSite()];
    await api.put(`${path}/wordpress`, blog.login('contributor'));
    const shown = await api.get(`${path}/wordpress`);
    expect(shown.connection).toMatchObject({ timeZone: '-03:30', canPublish: false });
    expect(JSON.stringify([shown, await database().select().from(wordpressConnections)])).not.toContain(
      APPLICATION_PASSWORD.slice(0, 9),
    );
  });

  it('leaves the opt-in to an admin in person, and ends it for another blog', async () => {
    const [blog, other, owner] = [await started(startWordPress()), await started(startWordPress()), await newSite()];
    const { api, browser, path } = owner;
    await api.put(`${path}/wordpress`, blog.login());
    const optIn = (caller) => caller.request('PUT', `${path}/wordpress/auto-publish`, { autoPublish: true });
    expect([(await optIn(api)).status, (await optIn((await newMember(owner, 'member')).browser)).status]).toEqual([
      403, 403,
    ]);
    expect((await optIn(browser)).body.autoPublish).toBe(true);
    expect((await api.put(`${path}/wordpress`, blog.login())).autoPublish).toBe(true);
    expect((await api.put(`${path}/wordpress`, other.login())).autoPublish).toBe(false);
  });
});

describe('a connection that fails', () => {
  let owner;
  beforeAll(async () => void (owner = await newSite()));

  async function refusalOf(login) {
    const { body } = await owner.api.request('PUT', `${owner.path}/wordpress`, login);
    expect(await owner.api.get(`${owner.path}/wordpress`)).toEqual({ connection: null });
    return body.error.message;
  }

  it.each([
    ['the sign-in password', {}, { applicationPassword: 'hunter2' }, 'not an application password'],
    ['a revoked password', { namesCause: true, isRevoked: true }, {}, 'refused the application password'],
    ['an unknown user', { namesCause: true }, { username: 'nobody' }, 'no user with that name'],
    ['a stripped header', { stripsAuthorization: true }, {}, 'strips the Authorization header'],
    ['passwords switched off', { passwordsOff: true }, {}, 'switched off'],
    ['too low a role', {}, { username: 'subscriber' }, 'may not write posts'],
    ['a firewall', { intercept: () => [403, 'Blocked'] }, {}, 'firewall'],
    ['an outage', { intercept: () => [503, ''] }, {}, 'not answering properly (503)'],
  ])('names %s', async (_name, options, login, cause) => {
    const blog = await started(startWordPress(options));
    expect(await refusalOf({ ...blog.login(), ...login })).toContain(cause);
  });

  it('says so where there is no WordPress, or the address is not allowed', async () => {
    const [blog, site] = [
      await started(startWordPress()),
      await started(startWebServer({ '/': 'Hello', '/?rest_route=%2F': 'Hello' })),
    ];
    expect(await refusalOf({ ...blog.login(), url: site.url })).toContain('No WordPress was found');
    vi.stubEnv('PAGETIDE_FETCH_ALLOW', '');
    expect(await refusalOf(blog.login())).toContain('not a public address');
    expect(blog.requests).toEqual([]);
  });

  it('never sends the password to a host that a page or a redirect names', async () => {
    const elsewhere = await started(startWordPress());
    const announcing = await started(startWordPress({ root: `${elsewhere.url}/wp-json/` }));
    const redirecting = await started(startWebServer({ '/': redirectTo(`${elsewhere.url}/`) }));
    for (const { url } of [announcing, redirecting])
      expect(await refusalOf({ ...elsewhere.login(), url })).toContain(`is at ${elsewhere.url}`);
    expect(elsewhere.requests).toEqual([]);
  });
});

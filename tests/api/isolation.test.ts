import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { routes } from '@/lib/api/routes';
import { createApiKey } from '@/lib/accounts/workspaces/api-keys';
import { startGoogle } from '../standins/google';
import { apiWithKey } from '../support/accounts';
import { withDatabase } from '../support/database';
import { furnishedWorkspace, pathFor } from './furnished-workspace';

withDatabase({ worker: true });

const named = (selected) => selected.map((route) => [`${route.method} ${route.path}`, route]);
const parameterCount = (route) => route.path.split(/\{\w+Id\}/).length - 1;

/** For routes that would refuse an empty body before they look for the id. */
const bodies = { approve: { version: 2 }, published: { url: 'https://example.com/a' } };

let owner, stranger, google;
afterAll(() => google.stop());
beforeAll(async () => {
  google = await startGoogle();
  Object.assign(process.env, google.env);
  [owner, stranger] = [await furnishedWorkspace(), await furnishedWorkspace()];
});

describe.each(named(routes))('%s', (_name, route) => {
  const send = (api, ids) => api.request(route.method, pathFor(route, ids), bodies[route.path.split('/').at(-1)]);

  it('needs a key', async () => {
    expect(await send(apiWithKey('pt_unknown'), owner.ids)).toMatchObject({
      status: 401,
      body: { error: { code: 'unauthenticated' } },
    });
  });

  if (parameterCount(route) > 0) {
    it('is 404 for another workspace, as for ids that do not exist', async () => {
      const answer = await send(stranger.browser, owner.ids);
      expect(answer).toMatchObject({ status: 404, body: { error: { code: 'not_found' } } });
      const nonsense = Object.fromEntries(Object.keys(owner.ids).map((name) => [name, 'nonsense']));
      expect((await send(stranger.browser, nonsense)).body).toEqual(answer.body);
    });
  }

  if (parameterCount(route) > 1) {
    it('is 404 for another workspace’s id under one’s own site', async () => {
      expect((await send(stranger.browser, { ...owner.ids, siteId: stranger.ids.siteId })).status).toBe(404);
    });
  }

  if (parameterCount(route) === 0 && route.method === 'GET') {
    it('lists nothing of another workspace', async () => {
      const text = JSON.stringify(await stranger.browser.get(route.path));
      for (const id of [...Object.values(owner.ids), owner.actor.workspaceId].filter((id) => id.length > 10))
        expect(text).not.toContain(id);
    });
  }

  if (route.method !== 'GET' && !/\/preview$|^\/content\/(analyze-(content-)?page$|generate-)/.test(route.path)) {
    it('is 403 for a read-only key', async () => {
      const { key } = await createApiKey(owner.actor, { name: 'Reader', scope: 'read' });
      expect((await send(apiWithKey(key), owner.ids)).status).toBe(403);
    });
  }
});

// Last, and deletions last of all: proves that the ids above were real, and that the stranger changed nothing.
describe('the owner', () => {
  const order = (route) =>
    route.method === 'DELETE'
      ? 10 - parameterCount(route) + ['/sites/{siteId}', '/keys/{keyId}'].indexOf(route.path) + 1
      : 0;
  const deletionsLast = routes.filter((route) => parameterCount(route) > 0).toSorted((a, b) => order(a) - order(b));
  it.each(named(deletionsLast))('reaches %s', async (_name, route) => {
    expect([200, 201, 202, 204, 400]).toContain(
      (await owner.browser.request(route.method, pathFor(route, owner.ids))).status,
    );
  });
});

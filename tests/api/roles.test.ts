import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { routes } from '@/lib/api/routes';
import { startWorker } from '@/lib/jobs/worker';
import { createApiKey } from '@/lib/accounts/workspaces/api-keys';
import { startGoogle } from '../standins/google';
import { apiWithKey, newMember } from '../support/accounts';
import { withDatabase } from '../support/database';
import { dumpTables } from '../support/dump';
import { furnishedWorkspace, pathFor } from './furnished-workspace';
import { expectationFor } from './role-expectations';

withDatabase();

const ranks = ['client', 'member', 'admin', 'owner'];
const nameOf = ({ method, path }) => `${method} ${path}`;
const isOnSite = ({ path }) => path.includes('{siteId}');

let google, workspace, otherSite, callers;

const newSite = (name) => workspace.api.post('/sites', { name, url: `https://${randomUUID()}.example` });

/** A new member with the role, through each door. */
async function callersFor(role, siteId = workspace.ids.siteId) {
  const member = await newMember(workspace, role, role === 'client' ? [siteId] : []);
  const maker = { ...member.actor, role: 'member', siteIds: undefined };
  const reader = await createApiKey(maker, { name: 'Reader', scope: 'read' });
  return [
    { role, door: 'browser', api: member.browser, member },
    { role, door: 'key', api: member.api, member },
    { role, door: 'read-only key', api: apiWithKey(reader.key), member },
  ];
}

function isAllowed({ role, door }, route) {
  const { lowestRole, writes, inPerson } = expectationFor(route);
  if (ranks.indexOf(role) < ranks.indexOf(lowestRole)) return false;
  return door === 'browser' || (!inPerson && (door === 'key' || !writes));
}

/** Allowed calls really run, so a deletion is aimed at something that the other routes do not need. */
async function tryAllowed(caller, route) {
  const { siteId } = workspace.ids;
  let { api } = caller;
  let { ids } = workspace;
  if (route.method === 'DELETE')
    ids = { ...Object.fromEntries(Object.keys(ids).map((id) => [id, randomUUID()])), siteId };
  if (nameOf(route) === 'DELETE /sites/{siteId}') ids = { siteId: (await newSite('Spare')).id };
  if (nameOf(route) === 'DELETE /account/membership') [{ api }] = await callersFor(caller.role);
  return api.request(route.method, pathFor(route, ids));
}

afterAll(() => google.stop());
beforeAll(async () => {
  google = await startGoogle();
  Object.assign(process.env, google.env);
  // Stopped again, since the jobs that the matrix starts need not run.
  const worker = await startWorker();
  workspace = await furnishedWorkspace();
  await worker.stop();
  otherSite = await newSite('Confidential Rival');
  callers = (await Promise.all(ranks.map((role) => callersFor(role)))).flat();
});

describe('a client', () => {
  const asClient = () => callers.filter(({ role }) => role === 'client');

  it('changes nothing by any route, but for their own account', async () => {
    const dump = () => dumpTables({ except: ['rate_limits', 'api_keys'] });
    const before = await dump();
    for (const route of routes.filter(({ path }) => !/^\/(account|connected-apps)/.test(path))) {
      await asClient()[0].api.request(route.method, pathFor(route, workspace.ids));
    }
    expect(await dump()).toEqual(before);
  });

  it('finds no other site by any route', async () => {
    for (const route of routes.filter(isOnSite)) {
      const path = pathFor(route, { ...workspace.ids, siteId: otherSite.id });
      for (const { api } of asClient()) {
        const { status, body } = await api.request(route.method, path);
        // Routes for a browser only refuse a key before they look for anything.
        if (status !== 403 || !expectationFor(route).inPerson) {
          expect(body, nameOf(route)).toMatchObject({ error: { code: 'not_found', message: 'Site not found.' } });
        }
      }
    }
  });

  it('is told nothing of other sites, people, keys, Google, jobs or the plan', async () => {
    const { keyId, connectionId, jobId, memberId, invitationId, shareId } = workspace.ids;
    await workspace.api.put(`${workspace.path}/sources`, {
      connectionId,
      searchConsoleProperty: 'sc-domain:example.com',
    });
    const { data: people } = await workspace.api.get('/members');
    const [{ api, member }] = asClient();
    const secrets = [
      ...[otherSite.id, otherSite.name, otherSite.host, 'marketer@example.com', '"agency"'],
      ...[keyId, connectionId, jobId, memberId, invitationId, shareId],
      ...people.map(({ email }) => email).filter((email) => email !== member.email),
    ];
    for (const route of routes.filter(({ method }) => method === 'GET')) {
      const { body } = await api.request('GET', pathFor(route, workspace.ids));
      const text = Buffer.isBuffer(body) ? String(body) : JSON.stringify(body);
      expect(
        secrets.filter((secret) => text.includes(secret)),
        nameOf(route),
      ).toEqual([]);
    }
    expect((await api.get('/sites')).data.map(({ id }) => id)).toEqual([workspace.ids.siteId]);
  });
});

it.each(routes.map((route) => [nameOf(route), route]))('%s admits the roles that it should', async (_name, route) => {
  const outcomes = {};
  const expected = {};
  for (const caller of callers) {
    const allowed = isAllowed(caller, route);
    const { status } = await (allowed
      ? tryAllowed(caller, route)
      : caller.api.request(route.method, pathFor(route, workspace.ids)));
    const label = `${caller.role} by ${caller.door}`;
    outcomes[label] = { 401: 'not signed in', 403: 'refused', 500: 'broken' }[status] ?? 'allowed';
    expected[label] = allowed ? 'allowed' : 'refused';
  }
  expect(outcomes, 'If this is meant, say so in role-expectations.ts').toEqual(expected);
});

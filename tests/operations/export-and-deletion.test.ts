import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { database, transaction } from '@/db/connection';
import { handleApiRequest } from '@/lib/api/handle-request';
import { startWorker } from '@/lib/jobs/worker';
import { enqueueJob } from '@/lib/platform/queue/enqueue-job';
import { ownedTables } from '@/lib/operations/workspace-export/owned-tables';
import { furnishedWorkspace } from '../api/furnished-workspace';
import { startGoogle } from '../standins/google';
import { newAccount, newMember, newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { dumpTables, tableNames } from '../support/dump';
import { file, uploadForm } from '../support/export-files';
import { consent, query } from '../data/sync/support';
import { invite, summaries } from '../accounts/teams/support';

withDatabase();

/** Tables that no foreign key ties to a workspace. A new one must get a key, or be exported and erased by hand. */
const untied = {
  people: ['accounts', 'sessions', 'users', 'verification_tokens'],
  installation: ['installation', 'oauth_clients', 'ranking_updates', 'rate_limits'],
};

let google, bystander, before, doomed;

const archiveOf = async ({ api }) =>
  Object.fromEntries(
    Object.entries(unzipSync(await api.get('/workspace/export'))).map(([name, bytes]) => [name, strFromU8(bytes)]),
  );
const linesOf = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const workspaceData = () => dumpTables({ except: [...untied.people, ...untied.installation] });
const queued = () => query(`select data ->> 'jobId' as id from pgboss.job where data ? 'jobId' order by 1`);
const mentions = (dump, text) => Object.keys(dump).filter((name) => dump[name].some((row) => row.includes(text)));
const confirming = (path, confirm) => `${path}?${new URLSearchParams({ confirm })}`;

afterAll(() => google.stop());
beforeAll(async () => {
  google = await startGoogle();
  Object.assign(process.env, google.env);
  const worker = await startWorker();
  google.oauth.choices.email = 'bystander@example.com';
  bystander = await furnishedWorkspace();
  // Furnishing starts work in the background too.
  await vi.waitUntil(
    async () => (await query(`select from jobs where status not in ('done', 'failed')`)).length === 0,
    60_000,
  );
  before = { data: await workspaceData(), queue: await queued() };
  google.oauth.choices.email = 'doomed@example.com';
  doomed = await furnishedWorkspace();
  await worker.stop();

  const day = { start: '2026-04-01', end: '2026-04-01' };
  await doomed.write('searchQueryPages', [
    { ...day, page: 'https://example.com/café/', term: '=1+1, "tents"', clicks: 3, impressions: 40, position: 2.5 },
  ]);
  await doomed.write('analyticsPages', [{ ...day, page: '/', views: 7 }]);
  await doomed.api.post(`${doomed.path}/imports`, uploadForm([file('waiting.csv', 'Keyword\nstoves')]));
  await newMember(doomed, 'client', [doomed.site.id]);
  await invite(doomed, { role: 'client', siteIds: [doomed.site.id] });
});

it('ties every table to a workspace, or knows why not', async () => {
  const owned = (await ownedTables(database(), doomed.actor.workspaceId)).map(({ name }) => name);
  expect((await tableNames()).filter((name) => !owned.includes(name))).toEqual(Object.values(untied).flat().sort());
});

describe('the export', () => {
  it('holds every row of the workspace, and none of another', async () => {
    const archive = await archiveOf(doomed);
    const now = await workspaceData();
    for (const name of Object.keys(now).filter(
      (name) => !['fact_blocks', 'prepared_sums', 'import_chunks', 'oauth_tokens'].includes(name),
    )) {
      expect(linesOf(archive[`tables/${name}.jsonl`]), name).toHaveLength(now[name].length - before.data[name].length);
    }
    const facts = Object.entries(archive)
      .filter(([name]) => name.startsWith('facts/'))
      .flatMap(([, text]) => parse(text, { columns: true, bom: true }));
    const [{ stored }] = await query(
      'select sum(row_count)::int as stored from fact_blocks join sites on key = site_key where workspace_id = $1',
      doomed.actor.workspaceId,
    );
    expect(facts).toHaveLength(stored);
    expect(facts.filter(({ start }) => start === '2026-04-01')).toMatchObject([
      { path: '/', views: '7', sessions: '' },
      { host: 'example.com', path: '/café/', term: `'=1+1, "tents"`, clicks: '3', impressions: '40', position: '2.5' },
    ]);
    const text = Object.values(archive).join();
    for (const id of [bystander.site.id, ...Object.values(bystander.actor).filter((id) => id.length > 10)]) {
      expect(text).not.toContain(id);
    }
    expect((await summaries(doomed))[0]).toBe('Exported the whole workspace');
  });

  it('holds no credential, sealed or hashed', async () => {
    const text = Object.values(await archiveOf(doomed)).join();
    const stored = await query(
      `select hash as secret from api_keys union select token_hash from invitations union select token_hash from share_links`,
    );
    for (const secret of [doomed.api.key, ...google.oauth.issued, ...stored.map(({ secret }) => secret)]) {
      expect(text).not.toContain(secret);
    }
    const sealed = /\bv1\.[\w-]{40}/;
    expect(JSON.stringify(await workspaceData())).toMatch(sealed);
    expect(text).not.toMatch(sealed);
  });

  it('takes in a table that is added later', async () => {
    await query(
      `create table later (import_id uuid not null references imports, note text, api_token text, file bytea)`,
    );
    await query(`insert into later select id, 'Kept', 'Withheld', 'abc' from imports`);
    const rows = linesOf((await archiveOf(doomed))['tables/later.jsonl']);
    await query('drop table later');
    const own = await query('select id from imports where site_id = $1', doomed.site.id);
    expect(rows).toHaveLength(own.length);
    expect(rows).toContainEqual({ import_id: own[0].id, note: 'Kept', file: btoa('abc') });
  });

  it('runs three at once, and frees the place of one that is abandoned or cut off', async () => {
    const headers = { authorization: `Bearer ${bystander.api.key}` };
    const start = () =>
      handleApiRequest(new Request('http://a.test/api/v1/workspace/export', { headers }), async () => null);
    // Too large for the streams' buffers, so that an unread export cannot run to its end.
    await query('create table later as select id as site_id, gen_random_uuid() from sites, generate_series(1, 30000)');
    await query('alter table later alter site_id set not null, add foreign key (site_id) references sites');
    const inUse = () => database().$client.totalCount - database().$client.idleCount;
    const unread = [await start(), await start(), await start()];
    expect((await start()).status).toBe(429);

    await unread[0].body.cancel();
    await vi.waitFor(() => expect(inUse()).toBe(2));
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    await query(`select pg_terminate_backend(pid) from pg_stat_activity
      where datname = current_database() and backend_type = 'client backend' and xact_start is not null and pid <> pg_backend_pid()`);
    await expect(unread[1].arrayBuffer()).rejects.toThrow();
    await vi.waitFor(() => expect(inUse()).toBe(0));
    log.mockRestore();
    const again = [await start(), await start()];
    expect(again.map(({ status }) => status)).toEqual([200, 200]);
    for (const { body } of again) await body.cancel();
    await query('drop table later');
    await query(
      `delete from audit_events where workspace_id = $1 and summary like 'Exported%'`,
      bystander.actor.workspaceId,
    );
  });
});

describe('deleting', () => {
  it('a site leaves nothing of it in any table or in the queue', async () => {
    expect((await workspaceData()).import_chunks).not.toEqual([]);
    await doomed.api.delete(doomed.path);
    const after = await workspaceData();
    const workspaceOwn = ['api_keys', 'audit_events', 'google_connections', 'invitations', 'memberships', 'workspaces'];
    const changed = Object.keys(after).filter((name) => String(after[name]) !== String(before.data[name]));
    expect(
      changed.filter((name) => !workspaceOwn.includes(name) && !/^(oauth|brand|billing|credit)/.test(name)),
    ).toEqual([]);
    expect(mentions(await dumpTables(), doomed.site.id)).toEqual([]);
    expect(await queued()).toEqual(before.queue);
  });

  it('a workspace takes its name, and leaves the database as if it had never been', async () => {
    const { workspaceId } = doomed.actor;
    const { id } = await doomed.api.post('/sites', { name: 'Second', url: 'second.example' });
    await doomed.api.post(`/sites/${id}/imports`, uploadForm([file('waiting.csv', 'Keyword\nstoves')]));
    await transaction((tx) => enqueueJob({ kind: 'sample', workspaceId, payload: {} }, tx));
    await doomed.api.put('/workspace', { name: 'Ann’s agency' });
    expect((await doomed.browser.request('DELETE', confirming('/workspace', 'Ann'))).status).toBe(400);

    await doomed.browser.delete(confirming('/workspace', "Ann's agency"));
    expect(await workspaceData()).toEqual(before.data);
    expect(mentions(await dumpTables(), workspaceId)).toEqual([]);
    expect(await queued()).toEqual(before.queue);
    expect([...google.oauth.refreshTokens.values()].map(({ email }) => email)).toEqual(['bystander@example.com']);
  });

  it('a workspace spares a Google grant that another one uses', async () => {
    const owner = await newAccount();
    google.oauth.choices.email = 'bystander@example.com';
    await consent(owner.actor);
    await owner.browser.delete(confirming('/workspace', (await owner.api.get('/workspace')).name));
    expect(google.oauth.refreshTokens.size).toBeGreaterThan(0);
  });

  it('an account takes its own workspaces and its address, and leaves the others standing', async () => {
    const leaver = await newSite();
    const { userId, workspaceId } = leaver.actor;
    const { email } = await leaver.browser.get('/account');
    await leaver.write('searchSite', [{ start: '2026-04-01', end: '2026-04-01', clicks: 1, impressions: 2 }]);
    const agency = await newAccount();
    await invite(agency, { email: `other.${email}` });
    await invite(agency, { email });
    await query(`insert into memberships values ($1, $2, 'member')`, agency.actor.workspaceId, userId);
    await query(`insert into sessions values ('session', $1, now() + interval '1 day')`, userId);

    const colleague = await newMember(leaver, 'admin');
    const close = (confirm = email) => leaver.browser.request('DELETE', confirming('/account', confirm));
    expect((await close('someone@example.com')).status).toBe(400);
    expect((await close()).body.error.message).toContain('You are the only owner of');
    await colleague.browser.delete('/account/membership');
    expect((await close()).status).toBe(204);

    const dump = await dumpTables();
    const left = JSON.stringify(dump).replaceAll(`other.${email}`, '');
    for (const trace of [userId, workspaceId, leaver.site.id, email]) expect(left).not.toContain(trace);
    expect(dump.fact_blocks).toEqual(before.data.fact_blocks);
    expect((await summaries(agency)).slice(0, 3)).toEqual([
      'Left the workspace by deleting their account',
      'Invited a deleted account as a member',
      `Invited other.${email} as a member`,
    ]);
  });
});

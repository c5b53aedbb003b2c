import { expect, it } from 'vitest';
import { confineTo } from '@/lib/platform/actor';
import { listMembers } from '@/lib/accounts/members/list-members';
import { getSite, listSites } from '@/lib/accounts/sites/get-site';
import { newAccount, newMember, newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { query } from '../../data/sync/support';
import { statuses } from './support';

withDatabase();

const pathOf = ({ actor }) => `/members/${actor.userId}`;
const change = (by, member, fields) => by.browser.request('PUT', pathOf(member), fields);
const remove = (by, member) => by.browser.request('DELETE', pathOf(member));
const leave = (member) => member.browser.request('DELETE', '/account/membership');
const close = ({ browser, email }) => browser.request('DELETE', `/account?confirm=${email}`);

it('gives a key its owner’s role and sites as they are now, and ends it with the membership', async () => {
  const owner = await newSite();
  const other = await owner.api.post('/sites', { name: 'Other', url: 'other.example' });
  const member = await newMember(owner, 'admin');
  const reach = async () => [
    (await member.api.request('GET', '/audit-log')).status,
    (await member.api.request('PUT', owner.path, { goals: 'More' })).status,
    (await member.api.request('GET', owner.path)).status,
    (await member.api.request('GET', `/sites/${other.id}`)).status,
  ];
  expect(await reach()).toEqual([200, 200, 200, 200]);
  await change(owner, member, { role: 'member' });
  expect(await reach()).toEqual([403, 200, 200, 200]);
  await change(owner, member, { role: 'client', siteIds: [owner.site.id] });
  expect(await reach()).toEqual([403, 403, 200, 404]);
  await change(owner, member, { siteIds: [other.id] });
  expect(await reach()).toEqual([403, 404, 404, 200]);

  await owner.api.delete(`/sites/${other.id}`);
  expect((await member.api.get('/sites')).data).toEqual([]);
  await remove(owner, member);
  expect(await reach()).toEqual([401, 401, 401, 401]);
  await query(`insert into memberships values ($1, $2, 'admin')`, owner.actor.workspaceId, member.actor.userId);
  expect(await reach()).toEqual([401, 401, 401, 401]);
});

it('lets a member see and revoke their own keys, and an admin everyone’s', async () => {
  const owner = await newAccount();
  const member = await newMember(owner, 'member');
  expect((await member.api.get('/keys')).data).toMatchObject([{ id: member.keyId, owner: member.email }]);
  expect((await member.api.request('DELETE', `/keys/${owner.keyId}`)).status).toBe(404);
  await owner.api.delete(`/keys/${member.keyId}`);
  expect((await member.api.request('GET', '/keys')).status).toBe(401);
});

it('keeps an admin from touching an owner or becoming one', async () => {
  const owner = await newAccount();
  const [second, admin] = [await newMember(owner, 'owner'), await newMember(owner, 'admin')];
  const answers = [
    change(admin, second, { role: 'member' }),
    remove(admin, second),
    change(admin, admin, { role: 'owner' }),
  ];
  expect(statuses(await Promise.all(answers))).toEqual([403, 403, 403]);
});

it('keeps the last owner until there is another', async () => {
  const owner = await newAccount();
  const admin = await newMember(owner, 'admin');
  for (const answer of [
    await leave(owner),
    await remove(owner, owner),
    await change(owner, owner, { role: 'admin' }),
  ]) {
    expect(answer).toMatchObject({ status: 409, body: { error: { code: 'last_owner' } } });
  }
  await change(owner, admin, { role: 'owner' });
  expect((await leave(owner)).status).toBe(204);
  expect((await admin.api.get('/members')).data).toMatchObject([{ email: admin.email, role: 'owner' }]);
});

it.each([
  ['leave', (self) => leave(self)],
  ['step down', (self) => change(self, self, { role: 'admin' })],
  ['demote each other', (self, other) => change(self, other, { role: 'member' })],
  ['remove each other', (self, other) => remove(self, other)],
  ['delete their accounts', (self) => close(self)],
])('is left with one owner when two %s at once', async (_name, act) => {
  for (let round = 0; round < 4; round++) {
    const founder = await newAccount();
    const [one, two] = [await newMember(founder, 'owner'), await newMember(founder, 'owner')];
    await change(founder, founder, { role: 'member' });
    const answers = await Promise.all([act(one, two), act(two, one)]);
    expect(statuses(answers).map((status) => Math.floor(status / 100))).toEqual([2, 4]);
    expect((await founder.api.get('/members')).data.filter(({ role }) => role === 'owner')).toHaveLength(1);
  }
});

it('confines any actor to given sites, and never widens a client', async () => {
  const owner = await newSite();
  const other = await owner.api.post('/sites', { name: 'Other', url: 'other.example' });
  const confined = confineTo(owner.actor, [other.id]);
  expect((await listSites(confined, {})).data).toMatchObject([{ id: other.id }]);
  await expect(getSite(confined, { siteId: owner.site.id })).rejects.toMatchObject({ code: 'not_found' });
  await expect(listMembers(confined, {})).rejects.toMatchObject({ code: 'forbidden' });

  const { actor: client } = await newMember(owner, 'client', [owner.site.id]);
  expect((await listSites(confineTo(client, [other.id]), {})).data).toEqual([]);
  expect((await listSites({ ...client, siteIds: undefined }, {})).data).toEqual([]);
});

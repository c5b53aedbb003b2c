import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { forgetExpired } from '@/lib/accounts/users/forget-expired';
import { acceptInvitation, declineInvitation, invitationByToken } from '@/lib/accounts/members/accept-invitation';
import { actorForMember } from '@/lib/accounts/workspaces/member-actor';
import { startSmtp } from '../../standins/smtp';
import { newAccount, newMember, newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { dumpTables } from '../../support/dump';
import { query } from '../../data/sync/support';
import { invite, join, newAddress, newPerson, statuses } from './support';

withDatabase();
afterEach(() => vi.unstubAllEnvs());

const tokenOf = ({ link }) => link.split('/').at(-1);
const age = ({ id }, days) =>
  query(`update invitations set expires_at = expires_at - make_interval(days => $2) where id = $1`, id, days);

it('admits the invited address alone, once, to the chosen sites', async () => {
  const owner = await newSite();
  await owner.api.post('/sites', { name: 'Other', url: 'other.example' });
  const email = newAddress();
  const { body } = await invite(owner, { email: ` ${email.toUpperCase()} `, role: 'client', siteIds: [owner.site.id] });
  expect(body).toMatchObject({ email, emailed: 'not_configured', isExpired: false });
  expect(JSON.stringify(await dumpTables())).not.toContain(tokenOf(body));
  expect(await invitationByToken(tokenOf(body))).toMatchObject({ id: body.id, role: 'client' });

  await expect(acceptInvitation(await newPerson(), body.id)).rejects.toThrow('expired or been withdrawn');
  const person = await newPerson(email);
  const attempts = await Promise.allSettled([acceptInvitation(person, body.id), acceptInvitation(person, body.id)]);
  expect(statuses(attempts)).toEqual(['fulfilled', 'rejected']);
  expect(await actorForMember(owner.actor.workspaceId, person.userId)).toMatchObject({
    role: 'client',
    siteIds: [owner.site.id],
  });
  expect(await invitationByToken(tokenOf(body))).toBeNull();
  expect((await invite(owner, { email })).body.error.message).toContain('already in this workspace');
});

it.each([
  ['has expired', (_owner, sent) => age(sent, 7)],
  ['is revoked', (owner, { id }) => owner.browser.delete(`/invitations/${id}`)],
  ['is replaced', (owner, { email }) => invite(owner, { email })],
  ['is declined', (_owner, { id }, person) => declineInvitation(person, id)],
  ['loses its sender', (owner, _sent, _person, admin) => owner.browser.delete(`/members/${admin.actor.userId}`)],
  [
    'outranks its sender',
    (owner, _sent, _person, admin) => owner.browser.put(`/members/${admin.actor.userId}`, { role: 'member' }),
  ],
])('is void once it %s', async (_name, end) => {
  const owner = await newAccount();
  const admin = await newMember(owner, 'admin');
  const { body } = await invite(admin, { role: 'admin' });
  const person = await newPerson(body.email);
  await end(owner, body, person, admin);
  expect(await invitationByToken(tokenOf(body))).toBeNull();
  await expect(acceptInvitation(person, body.id)).rejects.toMatchObject({ code: 'not_found' });
});

it('counts open invitations against the plan, however many are sent at once', async () => {
  const owner = await newAccount({ plan: 'pro' });
  const answers = await Promise.all(Array.from({ length: 8 }, () => invite(owner)));
  expect(statuses(answers)).toEqual([201, 201, 402, 402, 402, 402, 402, 402]);
  const [first, second] = answers.filter(({ status }) => status === 201).map(({ body }) => body);
  expect((await invite(owner, { email: first.email })).status).toBe(201);

  await age(second, 8);
  expect((await owner.api.get('/invitations')).data.map(({ isExpired }) => isExpired)).toEqual([false, true]);
  await join(owner);
  expect((await invite(owner)).body.error.message).toContain('has 2, and 1 open invitation');

  await age(second, 30);
  await forgetExpired();
  expect((await owner.api.get('/invitations')).data).toMatchObject([{ email: first.email }]);
});

it('keeps client access to the Agency plan, and an invitation through a downgrade', async () => {
  const owner = await newSite({ plan: 'agency' });
  const asClient = { role: 'client', siteIds: [owner.site.id] };
  const { body } = await invite(owner, asClient);
  const member = await newMember(owner, 'member');
  await query(`update workspaces set plan = 'pro' where id = $1`, owner.actor.workspaceId);

  expect((await invite(owner, asClient)).body.error.details).toMatchObject({ limit: 'clientAccess' });
  expect((await owner.browser.request('PUT', `/members/${member.actor.userId}`, asClient)).status).toBe(402);
  await expect(acceptInvitation(await newPerson(body.email), body.id)).rejects.toThrow('no room for you');
  expect(await invitationByToken(tokenOf(body))).not.toBeNull();
});

it('names what is wrong with an invitation, and stores none of it', async () => {
  const [owner, stranger] = [await newSite(), await newSite()];
  const refusal = async (fields, from = owner) => (await invite(from, fields)).body.error.message;
  expect(await refusal({ email: 'a@example.com\nBcc: b@example.com' })).toBe('email: must be an email address.');
  expect(await refusal({ role: 'root' })).toBe('role: must be owner, admin, member or client.');
  expect(await refusal({ role: 'client' })).toBe('Choose at least one site for a client.');
  expect(await refusal({ role: 'client', siteIds: [owner.site.id, stranger.site.id] })).toBe('Site not found.');
  expect(await refusal({ siteIds: [owner.site.id] })).toContain('Only a client is limited');
  expect(await refusal({ role: 'owner' }, await newMember(owner, 'admin'))).toContain('Only an owner');
  expect((await owner.api.get('/invitations')).data).toEqual([]);
});

it('stops a flood of invitations to one address, and keeps the last one', async () => {
  const owner = await newAccount();
  const email = newAddress();
  const answers = [];
  for (let sent = 0; sent < 6; sent++) answers.push(await invite(owner, { email }));
  expect(statuses(answers)).toEqual([201, 201, 201, 201, 201, 429]);
  expect(await invitationByToken(tokenOf(answers[4].body))).not.toBeNull();
});

it('emails the link with names as text, and keeps the invitation if the email fails', async () => {
  const smtp = await startSmtp();
  onTestFinished(() => smtp.stop());
  for (const [name, value] of Object.entries(smtp.env)) vi.stubEnv(name, value);
  const owner = await newAccount();
  await owner.api.put('/workspace', { name: '<img src=x>\r\nBcc: spy@example.com' });

  const { body } = await invite(owner);
  expect(body.emailed).toBe('sent');
  const [mail] = smtp.inbox;
  expect(mail).toMatchObject({
    recipients: [body.email],
    subject: 'Join <img src=x> Bcc: spy@example.com on Pagetide',
  });
  expect(mail.text).toContain(body.link);
  expect(mail.html).not.toContain('<img src=x>');

  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  smtp.hooks.onRecipient = () => new Error('No such mailbox');
  const { body: unsent } = await invite(owner);
  expect(unsent.emailed).toBe('failed');
  expect(await invitationByToken(tokenOf(unsent))).not.toBeNull();
});

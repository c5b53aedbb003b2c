import { afterEach, describe, expect, it, vi } from 'vitest';
import { describeAccount } from '@/lib/accounts/users/get-account';
import { maySignIn } from '@/lib/accounts/users/sign-up';
import { actorForRequest } from '@/lib/accounts/sign-in/api-session';
import { localPath } from '@/lib/accounts/sign-in/page-path';
import { settings } from '@/lib/platform/settings';
import { startWorkspace } from '@/lib/accounts/workspaces/create-workspace';
import { ensureAccount, welcomeUser } from '@/lib/accounts/workspaces/ensure-account';
import { actorAtPath } from '@/lib/accounts/workspaces/open-workspace';
import { newAccount, newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { invite, join, newPerson, statuses } from './support';

withDatabase();
afterEach(() => vi.unstubAllEnvs());

const openAt = async ({ userId }, path = '/') => (await actorAtPath(userId, path))?.workspaceId;

it('opens the workspace chosen last, or the one whose site a link names', async () => {
  const [owner, stranger] = [await newSite(), await newSite()];
  const first = owner.actor.workspaceId;
  const second = await owner.browser.post('/account/workspaces', { name: 'Second' });
  expect(await openAt(owner.actor)).toBe(second.id);
  expect(await openAt(owner.actor, `${owner.path}/briefing`)).toBe(first);
  expect(await openAt(owner.actor, stranger.path)).toBe(second.id);

  const switchTo = (workspaceId) => owner.browser.request('PUT', '/account/workspace', { workspaceId });
  expect((await switchTo(stranger.actor.workspaceId)).status).toBe(404);
  await switchTo(first);
  expect(await openAt(owner.actor)).toBe(first);
});

it('lets a tab that shows another workspace read it, but not write', async () => {
  const [{ actor, browser, path }, stranger] = [await newSite(), await newAccount()];
  await browser.post('/account/workspaces', { name: 'Second' });
  const from = (shown, method, route) =>
    actorForRequest(
      actor.userId,
      new Request(`http://pagetide.test/api/v1${route}`, { method, headers: { 'x-pagetide-workspace': shown } }),
    );
  await expect(from(actor.workspaceId, 'POST', '/invitations')).rejects.toMatchObject({ code: 'workspace_changed' });
  await expect(from(actor.workspaceId, 'POST', '/sites/sample')).rejects.toMatchObject({ code: 'workspace_changed' });
  expect(await from(actor.workspaceId, 'GET', '/members')).toEqual(actor);
  expect(await from(actor.workspaceId, 'PUT', path)).toEqual(actor);
  expect(await from(stranger.actor.workspaceId, 'GET', '/members')).toBeNull();
});

it('allows two free workspaces where plans are for sale', async () => {
  const { browser } = await newAccount();
  vi.stubEnv('STRIPE_SECRET_KEY', 'sk_test_unused');
  const answers = ['A', 'B', 'C'].map((name) => browser.request('POST', '/account/workspaces', { name }));
  const settled = await Promise.all(answers);
  expect(statuses(settled)).toEqual([201, 402, 402]);
  expect(settled.find(({ status }) => status === 402).body.error.details).toEqual({
    limit: 'workspaces',
    plan: 'free',
    upgrade: { plan: 'pro', label: 'Pro', path: '/workspace/billing' },
  });
});

it('gives a newcomer a workspace, unless they came to join one', async () => {
  const [alone, invited] = [await newPerson(), await newPerson()];
  await invite(await newAccount(), { email: invited.email });
  for (const { userId, email } of [alone, invited]) await welcomeUser(userId, email);
  expect(await describeAccount(alone)).toMatchObject({ workspaces: [{ role: 'owner' }], invitations: [] });
  expect(await describeAccount(invited)).toMatchObject({ workspaces: [], invitations: [{ role: 'member' }] });
});

describe('restricted sign-up', () => {
  it('admits exactly the listed domains', async () => {
    vi.stubEnv('PAGETIDE_SIGN_UP', 'Agency.example, partner.example');
    const addresses = ['a@agency.example', 'B@PARTNER.example', 'a@sub.agency.example', 'a@evilagency.example'];
    expect(await Promise.all(addresses.map(maySignIn))).toEqual([true, true, false, false]);
  });

  it('admits the invited and the operator’s users, and lets only the latter start workspaces', async () => {
    vi.stubEnv('PAGETIDE_SIGN_UP', 'invitation');
    const owner = await newAccount();
    const { body } = await invite(owner);
    expect(await maySignIn(body.email)).toBe(true);
    await owner.browser.delete(`/invitations/${body.id}`);
    expect(await maySignIn(body.email)).toBe(false);

    await ensureAccount(body.email);
    expect(await maySignIn(body.email)).toBe(true);
    await owner.browser.post('/account/workspaces', { name: 'Second' });
    await expect(startWorkspace(await join(owner), { name: 'Mine' })).rejects.toMatchObject({ code: 'forbidden' });
  });

  it('refuses a mistyped rule, which must not leave sign-up open', () => {
    expect(() => settings({ PAGETIDE_SIGN_UP: 'invite-only' })).toThrow('PAGETIDE_SIGN_UP must be open, invitation');
  });
});

it('returns from signing in to a path on this server only', () => {
  expect(localPath('/sites/a?start=1&_rsc=x')).toBe('/sites/a?start=1');
  const elsewhere = ['https://a.example', '//a.example', '/\\a.example', '/\t/a.example', '/.//a.example', ['/a']];
  expect(elsewhere.map(localPath)).toEqual(elsewhere.map(() => '/'));
});

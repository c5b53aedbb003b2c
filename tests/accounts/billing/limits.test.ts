import { describe, expect, it, vi } from 'vitest';
import { transaction } from '@/db/connection';
import { capabilityRefusal, requireMemberRoom } from '@/lib/accounts/billing/limits';
import { queueDailySyncs } from '@/lib/data/sync/queue-daily-syncs';
import { newAccount } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { writeDailyClicks } from '../../support/two-periods';
import { connectedSite, consent, query, searchOnly, withGoogle } from '../../data/sync/support';
import { deliver, stripe, subscriber, withStripe } from './support';

withDatabase();
withStripe();

const site = (n) => ({ name: `Site ${n}`, url: `https://site-${n}.example` });
const addSite = ({ api }, n = 0) => api.request('POST', '/sites', site(n));

describe('limits', () => {
  it.each([
    ['starter', 1, 'pro'],
    ['pro', 5, 'agency'],
  ])('hold %s to %i sites under concurrent requests, beside the sample', async (plan, limit, upgrade) => {
    const owner = await newAccount({ plan });
    await owner.api.post('/sites/sample');
    const answers = await Promise.all(Array.from({ length: 14 }, (_, n) => addSite(owner, n)));
    expect(answers.filter(({ status }) => status === 201)).toHaveLength(limit);
    expect(answers.find(({ status }) => status === 402).body.error).toMatchObject({
      code: 'plan_limit',
      message: expect.stringContaining(`allows ${limit} site`),
      details: { limit: 'sites', upgrade: { plan: upgrade } },
    });
  });

  it('refuse a batch of sites from Google whole, and offer the plan that fits it', async () => {
    await withGoogle();
    const { api, actor } = await newAccount();
    const sites = Array.from({ length: 6 }, (_, n) => ({ ...site(n), ...searchOnly }));
    const { body } = await api.request('POST', `/google/connections/${(await consent(actor)).connectionId}/sites`, {
      sites,
    });
    expect(body.error).toMatchObject({
      message: expect.stringContaining('adding 6'),
      details: { upgrade: { plan: 'agency' } },
    });
    expect((await api.get('/sites')).data).toEqual([]);
  });

  it('count open invitations as members', async () => {
    const { actor } = await newAccount({ plan: 'pro' });
    const withInvited = (count) => transaction((tx) => requireMemberRoom(tx, actor.workspaceId, () => count));
    await withInvited(1);
    await expect(withInvited(2)).rejects.toThrow('The Pro plan allows 3 members. This workspace has 1, and 2 open');
  });

  it('offer the smallest plan with a capability, and none without Stripe', async () => {
    const owner = await newAccount({ plan: 'free' });
    const offered = async (capability) => (await capabilityRefusal(owner.actor.workspaceId, capability)).details;
    expect([await offered('shareLinks'), await offered('branding')]).toMatchObject([
      { upgrade: { plan: 'pro' } },
      { upgrade: { plan: 'agency' } },
    ]);
    vi.stubEnv('STRIPE_SECRET_KEY', '');
    await addSite(owner);
    expect([await offered('branding'), (await addSite(owner)).body.error.details]).toMatchObject([
      { upgrade: null },
      { upgrade: null },
    ]);
  });
});

describe('a downgrade', () => {
  it('deletes nothing, and pauses new data for the sites that are not chosen', async () => {
    await withGoogle();
    const { api, path, write, choose, subscription, site: first } = await subscriber('pro', await connectedSite());
    await writeDailyClicks(write, { '/blog/a': [100, 20] });
    await choose(searchOnly);
    await api.post(`${path}/clusters/bulk`, {
      clusters: [...'abcde'].map((name) => ({ name, patterns: ['/blog/*'] })),
    });
    const second = await api.post('/sites', site(2));
    stripe.change(subscription, { status: 'canceled' });
    await deliver();

    const paused = async () => (await api.get('/billing')).sites.map(({ isPaused }) => isPaused);
    const keep = (...siteIds) => api.request('PUT', '/billing/active-sites', { siteIds });
    expect(await paused()).toEqual([false, true]);
    expect([(await keep(first.id, second.id)).status, (await keep('nonsense')).status]).toEqual([402, 404]);
    await keep(second.id);
    expect(await paused()).toEqual([true, false]);

    expect((await api.get(`${path}/clusters`)).data).toHaveLength(5);
    expect(String(await api.get(`${path}/export/pages.csv`))).toContain('/blog/a');
    const refused = [
      await api.request('POST', `${path}/imports`, new FormData()),
      await api.request('POST', `${path}/syncs`),
      await api.request('POST', `${path}/clusters`, { name: 'f', patterns: ['/f'] }),
      await addSite({ api }),
    ];
    expect(refused.map(({ status }) => status)).toEqual([402, 402, 402, 402]);

    async function dailySyncs() {
      await query('delete from jobs');
      await query(`update site_sources set queued_at = now() - interval '2 days'`);
      await queueDailySyncs();
      return (await query('select from jobs where site_id = $1', first.id)).length;
    }
    expect(await dailySyncs()).toBe(0);
    await subscriber('pro', { api });
    expect([await dailySyncs(), await paused()]).toEqual([1, [false, false]]);
  });
});

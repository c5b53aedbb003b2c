import { sql } from 'drizzle-orm';
import { describe, expect, it, vi } from 'vitest';
import { database } from '@/db/connection';
import { creditEntries } from '@/db/schema/billing';
import { checkCredits, recordDelivered, reserveCredits, settleCredits } from '@/lib/accounts/billing/credits';
import { withCredits } from '@/lib/accounts/billing/metered-claude';
import { enqueueJob } from '@/lib/platform/queue/enqueue-job';
import { failJob } from '@/lib/jobs/run-job';
import { mcpFor } from '../../mcp/support';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { subscriber, withStripe } from './support';

withDatabase();
withStripe();

async function payer() {
  vi.stubEnv('ANTHROPIC_API_KEY', 'never sent');
  const owner = await newSite();
  const { workspaceId } = owner.actor;
  return {
    ...owner,
    charge: (more = {}) => ({ workspaceId, siteId: owner.site.id, action: 'briefing' as const, ...more }),
    newJob: () => enqueueJob({ kind: 'analysis', workspaceId, siteId: owner.site.id, payload: {} }),
    used: async () => (await owner.api.get('/billing')).credits.used,
    ledger: async () => (await owner.api.get('/billing/credits')).data,
    age: (interval) =>
      database()
        .update(creditEntries)
        .set({ createdAt: sql`created_at - ${interval}::interval` }),
  };
}

const succeed = async () => ({ ok: true as const, value: 'text' });
const workerStopped = { code: 'worker_stopped', message: 'Stopped.' };

describe('credits', () => {
  it('are never overspent by calls at once, and with too few the model is not asked', async () => {
    const { charge, used } = await payer();
    const work = vi.fn(succeed);
    const answers = await Promise.all(Array.from({ length: 40 }, () => withCredits(charge(), work)));
    expect([work.mock.calls.length, await used()]).toEqual([30, 30]);
    expect(answers.find(({ ok }) => !ok)).toMatchObject({
      failure: 'no_credits',
      refusal: { status: 402, details: { limit: 'credits', upgrade: { plan: 'pro' } } },
    });
  });

  it('are held during the call, and returned if it fails or throws', async () => {
    const { charge, used, ledger } = await payer();
    await withCredits(charge(), async () => {
      expect(await ledger()).toMatchObject([{ status: 'reserved', credits: 1, site: { name: 'Example' } }]);
      return { ok: false, failure: 'unavailable', reason: 'down' };
    });
    await expect(withCredits(charge(), () => Promise.reject(new Error('A fault')))).rejects.toThrow('A fault');
    expect(await used()).toBe(0);
    expect(await ledger()).toMatchObject(Array(2).fill({ status: 'returned', credits: 0, returned: 1 }));
  });

  it('lapse when the process that reserved them is never heard of again', async () => {
    const { charge, used, age } = await payer();
    await reserveCredits(charge());
    expect(await used()).toBe(1);
    await age('16 minutes');
    expect(await used()).toBe(0);
  });

  it('are charged once however often a job is tried, even with none left, and returned if it fails for good', async () => {
    const { charge, newJob, used } = await payer();
    const job = await newJob();
    await settleCredits(await reserveCredits(charge({ quantity: 29 })));
    await reserveCredits(charge(job));
    for (let retry = 1; retry <= 2; retry++) expect((await withCredits(charge(job), succeed)).ok).toBe(true);
    expect(await used()).toBe(30);
    await failJob(job.jobId, workerStopped);
    expect(await used()).toBe(29);
  });

  it('for a batch are taken whole or not at all, and what was not delivered comes back', async () => {
    const { actor, api, charge, newJob, used, ledger } = await payer();
    const batch = (quantity, job = {}) => reserveCredits(charge({ action: 'visibilityActions', quantity, ...job }));
    await expect(batch(7)).rejects.toThrow(/takes 35 AI credits, and this workspace has 30 of its 30 left until 1 /);
    await expect(checkCredits(actor.workspaceId, 'visibilityActions', 250)).rejects.toMatchObject({
      details: { upgrade: { plan: 'agency' } },
    });
    expect(await ledger()).toEqual([]);

    await settleCredits(await batch(6), 2);
    const mcp = await mcpFor({ api }, { toolsets: 'billing' });
    expect(await mcp.call('get_plan_usage')).toMatchObject({ plan: 'free', credits: { used: 10, remaining: 20 } });
    expect((await mcp.call('list_credit_usage')).entries).toMatchObject([{ quantity: 6, credits: 10 }]);
    expect(await ledger()).toMatchObject([{ status: 'spent', credits: 10, returned: 20 }]);
    const job = await newJob();
    await recordDelivered(await batch(4, job), 1);
    expect(await used()).toBe(30);
    await failJob(job.jobId, workerStopped);
    expect(await used()).toBe(15);
  });

  it('stay spent when the site is deleted, grow with an upgrade, and start afresh each month', async () => {
    const owner = await payer();
    await withCredits(owner.charge(await owner.newJob()), succeed);
    await owner.api.delete(owner.path);
    await subscriber('pro', owner);
    expect((await owner.api.get('/billing')).credits).toMatchObject({ allowance: 1000, remaining: 999 });
    await owner.age('1 month');
    expect([await owner.used(), await owner.ledger()]).toMatchObject([0, [{ credits: 1, site: null }]]);
  });

  it('are not metered without Stripe, whatever the plan', async () => {
    const { api, charge, ledger } = await payer();
    vi.stubEnv('STRIPE_SECRET_KEY', '');
    vi.stubEnv('PAGETIDE_DEFAULT_PLAN', 'free');
    expect((await withCredits(charge({ quantity: 1e6 }), succeed)).ok).toBe(true);
    expect([(await api.get('/billing')).credits, await ledger()]).toEqual([null, []]);
  });
});

import { z } from 'zod';
import { getBilling } from '@/lib/accounts/billing/get-billing';
import { workspaceTool } from '../../define-tool';

const usage = z.object({ used: z.number(), limit: z.number().nullable().describe('Null where the plan sets none.') });

const credits = z.object({
  allowance: z.number(),
  used: z.number().describe('With what is reserved for work under way.'),
  remaining: z.number(),
  resetsOn: z.string(),
  costs: z.array(z.object({ label: z.string(), credits: z.number() })),
});

export const getPlanUsageTool = workspaceTool({
  name: 'get_plan_usage',
  title: 'Get plan and usage',
  description:
    'The workspace’s plan, how much of each limit is used, the AI credits left this month and what each kind of work costs. Use it before work that spends many credits, or after a plan_limit error. For where credits went, use list_credit_usage.',
  tags: ['billing', 'credits'],
  verb: getBilling,
  wholeWorkspace: true,
  input: z.object({}),
  output: z.object({
    plan: z.string(),
    sites: usage,
    pausedSites: z
      .array(z.object({ id: z.string(), name: z.string() }))
      .describe('Over the limit: they take no new data.'),
    members: usage,
    clustersPerSite: z.number().nullable(),
    capabilities: z.object({
      scheduledBriefings: z.boolean(),
      shareLinks: z.boolean(),
      clientAccess: z.boolean(),
      branding: z.boolean(),
    }),
    credits: credits.nullable().describe('Null where nothing is metered.'),
    subscription: z
      .object({
        status: z.string(),
        renewsOn: z.string().nullable(),
        endsOn: z.string().nullable(),
        uncollected: z
          .string()
          .nullable()
          .describe('Why an active subscription is not paid for: failed, awaited or paused.'),
        keptUntil: z.string().nullable().describe('While uncollected, the plan’s last day. Null once it is off.'),
      })
      .nullable(),
  }),
  examples: [{ ask: 'How many AI credits do we have left?', args: {} }],
  async run(_input, { actor }) {
    const { plan, sites, members, credits, subscription } = await getBilling(actor, {});
    return {
      plan: plan.name,
      sites: { used: sites.length, limit: plan.sites },
      pausedSites: sites.filter(({ isPaused }) => isPaused),
      members: { used: members, limit: plan.members },
      clustersPerSite: plan.clustersPerSite,
      capabilities: plan,
      credits: credits && { ...credits, costs: Object.values(credits.costs) },
      subscription,
    };
  },
});

import { z } from 'zod';
import { listCreditEntries } from '@/lib/accounts/billing/list-credit-entries';
import { workspaceTool } from '../../define-tool';
import { nextCursor, pagingArguments } from '../../schemas';

const entry = z.object({
  createdAt: z.string(),
  label: z.string(),
  quantity: z.number(),
  site: z.object({ id: z.string(), name: z.string() }).nullable(),
  status: z.enum(['reserved', 'spent', 'returned']),
  credits: z.number().describe('What it costs, after anything returned.'),
  returned: z.number(),
});

export const listCreditUsageTool = workspaceTool({
  name: 'list_credit_usage',
  title: 'List credit usage',
  description:
    'The ledger of AI credits, newest first: what each was spent on, for which site, and what was returned after a failure. It is empty where nothing is metered. For the balance, use get_plan_usage.',
  tags: ['billing', 'credits'],
  verb: listCreditEntries,
  wholeWorkspace: true,
  input: z.object(pagingArguments(50, 'entries')),
  output: z.object({ entries: z.array(entry), nextCursor }),
  examples: [{ ask: 'Where did our credits go?', args: {} }],
  async run(input, { actor }) {
    const { data, nextCursor } = await listCreditEntries(actor, input);
    return { entries: data, nextCursor };
  },
});

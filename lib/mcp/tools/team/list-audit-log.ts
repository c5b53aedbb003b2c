import { z } from 'zod';
import { listAuditEvents } from '@/lib/accounts/workspaces/audit-log';
import { chooseSite } from '../../choose';
import { workspaceTool } from '../../define-tool';
import { nextCursor, pagingArguments } from '../../schemas';

const event = z.object({
  at: z.string(),
  by: z.string().nullable().describe('Null for an account that has been deleted.'),
  via: z.enum(['page', 'rest', 'mcp', 'cli', 'stripe']),
  credential: z.string().nullable().describe('The name of the API key or app that was used.'),
  summary: z.string(),
  site: z.object({ id: z.string().nullable(), name: z.string() }).nullable(),
});

export const listAuditLogTool = workspaceTool({
  name: 'list_audit_log',
  title: 'List the audit log',
  description:
    'Who changed what in Pagetide, newest first: sites, clusters, imports, people and keys. Use it for "who deleted that cluster?". It knows nothing of changes to the website itself.',
  tags: ['team'],
  verb: listAuditEvents,
  wholeWorkspace: true,
  input: z.object({
    site: z.string().max(2000).optional().describe('Only changes to this site: its id, name or domain.'),
    search: z.string().max(200).optional().describe('Text in the summary, the person’s address or a site’s name.'),
    ...pagingArguments(30, 'changes'),
  }),
  output: z.object({ events: z.array(event), nextCursor }),
  examples: [{ ask: 'Who has been changing this site’s clusters?', args: { site: '{siteId}', search: 'cluster' } }],
  async run({ site, ...input }, { actor }) {
    const siteId = site ? (await chooseSite(actor, site)).id : undefined;
    const { data, nextCursor } = await listAuditEvents(actor, { siteId, ...input });
    return { events: data, nextCursor };
  },
});

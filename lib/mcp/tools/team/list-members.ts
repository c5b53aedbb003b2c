import { z } from 'zod';
import { roles } from '@/lib/platform/actor';
import { listMembers } from '@/lib/accounts/members/list-members';
import { workspaceTool } from '../../define-tool';
import { nextCursor, pagingArguments } from '../../schemas';

const member = z.object({
  email: z.string(),
  name: z.string().nullable(),
  role: z.enum(roles),
  siteIds: z.array(z.string()).nullable().describe('The sites that a client sees. Null for all sites.'),
  joinedAt: z.string(),
});

export const listMembersTool = workspaceTool({
  name: 'list_members',
  title: 'List members',
  description:
    'The people in the workspace, each with their role, and for a client the sites that they see. Use it for "who has access?". Inviting people and changing roles is done on the Members page, never through a tool.',
  tags: ['team'],
  verb: listMembers,
  wholeWorkspace: true,
  input: z.object(pagingArguments(50, 'people')),
  output: z.object({ members: z.array(member), nextCursor }),
  examples: [{ ask: 'Who has access to our workspace?', args: {} }],
  async run(input, { actor }) {
    const { data, nextCursor } = await listMembers(actor, input);
    return { members: data, nextCursor };
  },
});

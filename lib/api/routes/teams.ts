import { deleteAccount } from '@/lib/operations/erasing/delete-account';
import { getAccount } from '@/lib/accounts/users/get-account';
import { listInvitations, revokeInvitation } from '@/lib/accounts/members/invitations';
import { invite } from '@/lib/accounts/members/invite';
import { listMembers } from '@/lib/accounts/members/list-members';
import { leaveWorkspace, removeMember } from '@/lib/accounts/members/remove-member';
import { updateMember } from '@/lib/accounts/members/update-member';
import { listAuditEvents } from '@/lib/accounts/workspaces/audit-log';
import { renameWorkspace } from '@/lib/accounts/workspaces/rename-workspace';
import { deleteWorkspace } from '@/lib/operations/erasing/delete-workspace';
import { createWorkspace } from '@/lib/accounts/workspaces/create-workspace';
import { exportWorkspace } from '@/lib/operations/workspace-export/export-workspace';
import { switchWorkspace } from '@/lib/accounts/workspaces/open-workspace';
import type { Route } from '../route';

export const teamRoutes: Route[] = [
  { method: 'GET', path: '/members', verb: listMembers },
  { method: 'PUT', path: '/members/{memberId}', verb: updateMember },
  { method: 'DELETE', path: '/members/{memberId}', verb: removeMember },
  { method: 'GET', path: '/invitations', verb: listInvitations },
  { method: 'POST', path: '/invitations', verb: invite, status: 201 },
  { method: 'DELETE', path: '/invitations/{invitationId}', verb: revokeInvitation },
  { method: 'GET', path: '/audit-log', verb: listAuditEvents },
  { method: 'PUT', path: '/workspace', verb: renameWorkspace },
  { method: 'DELETE', path: '/workspace', verb: deleteWorkspace },
  { method: 'GET', path: '/workspace/export', verb: exportWorkspace },
  { method: 'GET', path: '/account', verb: getAccount },
  { method: 'DELETE', path: '/account', verb: deleteAccount },
  { method: 'POST', path: '/account/workspaces', verb: createWorkspace, status: 201 },
  { method: 'PUT', path: '/account/workspace', verb: switchWorkspace },
  { method: 'DELETE', path: '/account/membership', verb: leaveWorkspace },
];

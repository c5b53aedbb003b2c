import { deleteAccount } from '@/lib/accounts/delete-account';
import { getAccount } from '@/lib/accounts/get-account';
import { listInvitations, revokeInvitation } from '@/lib/members/invitations';
import { invite } from '@/lib/members/invite';
import { listMembers } from '@/lib/members/list-members';
import { leaveWorkspace, removeMember } from '@/lib/members/remove-member';
import { updateMember } from '@/lib/members/update-member';
import { listAuditEvents } from '@/lib/workspaces/audit-log';
import { deleteWorkspace, renameWorkspace } from '@/lib/workspaces/change-workspace';
import { createWorkspace } from '@/lib/workspaces/create-workspace';
import { exportWorkspace } from '@/lib/workspaces/export/export-workspace';
import { switchWorkspace } from '@/lib/workspaces/open-workspace';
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

import type { Tool } from '../../define-tool';
import { listAuditLogTool } from './list-audit-log';
import { listMembersTool } from './list-members';

export const teamTools: Tool[] = [listMembersTool, listAuditLogTool];

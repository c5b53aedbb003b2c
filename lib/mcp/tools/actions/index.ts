import type { Tool } from '../../define-tool';
import { listActionsTool } from './list-actions';
import { updateActionStatusTool } from './update-action-status';

export const actionTools: Tool[] = [listActionsTool, updateActionStatusTool];

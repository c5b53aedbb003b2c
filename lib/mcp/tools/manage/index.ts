import type { Tool } from '../../define-tool';

export const manageTools: Tool[] = [];

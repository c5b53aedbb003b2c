import type { Tool } from '../../define-tool';

export const contentTools: Tool[] = [];

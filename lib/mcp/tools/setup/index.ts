import type { Tool } from '../../define-tool';

export const setupTools: Tool[] = [];

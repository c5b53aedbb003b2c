import type { Tool } from '../../define-tool';

export const googleTools: Tool[] = [];

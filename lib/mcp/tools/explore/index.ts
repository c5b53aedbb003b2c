import type { Tool } from '../../define-tool';

export const exploreTools: Tool[] = [];

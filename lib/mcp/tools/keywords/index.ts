import type { Tool } from '../../define-tool';

export const keywordTools: Tool[] = [];

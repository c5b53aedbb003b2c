import type { Tool } from '../../define-tool';
import { getKeywordMapTool } from './get-keyword-map';
import { getKeywordOpportunitiesTool } from './get-keyword-opportunities';
import { getRoadmapTool } from './get-roadmap';

export const keywordTools: Tool[] = [getKeywordOpportunitiesTool, getKeywordMapTool, getRoadmapTool];

import type { Tool } from '../../define-tool';
import { getBriefingTool } from './get-briefing';
import { getClusterPerformanceTool } from './get-cluster-performance';
import { getDiagnosisTool } from './get-diagnosis';
import { getPageDetailTool } from './get-page-detail';
import { getQueryDetailTool } from './get-query-detail';
import { listAnomaliesTool } from './list-anomalies';
import { listFindingsTool } from './list-findings';

export const performanceTools: Tool[] = [
  getBriefingTool,
  getClusterPerformanceTool,
  getDiagnosisTool,
  listFindingsTool,
  listAnomaliesTool,
  getPageDetailTool,
  getQueryDetailTool,
];

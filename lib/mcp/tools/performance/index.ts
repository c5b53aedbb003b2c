import type { Tool } from '../../define-tool';
import { getClusterPerformanceTool } from './get-cluster-performance';
import { getDiagnosisTool } from './get-diagnosis';

export const performanceTools: Tool[] = [getClusterPerformanceTool, getDiagnosisTool];

import type { Tool } from '../../define-tool';
import { createAnnotationTool } from './create-annotation';
import { createSiteTool } from './create-site';
import { deleteClusterTool } from './delete-cluster';
import { runAnalysisTool } from './run-analysis';
import { runSyncTool } from './run-sync';
import { saveClusterTool } from './save-cluster';
import { updateSiteTool } from './update-site';

export const setupTools: Tool[] = [
  createSiteTool,
  updateSiteTool,
  saveClusterTool,
  deleteClusterTool,
  createAnnotationTool,
  runSyncTool,
  runAnalysisTool,
];

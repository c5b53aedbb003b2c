import type { Tool } from '../../define-tool';
import { boardTools } from './actions';
import { deleteAnnotationTool } from './delete-annotation';
import { deleteSiteTool } from './delete-site';
import { keyEventTools } from './key-events';
import { moveTools } from './moves';
import { starQueryTool } from './star-query';
import { segmentTools } from './segments';
import { suggestClustersTool } from './suggest-clusters';
import { updateAnnotationTool } from './update-annotation';

export const manageTools: Tool[] = [
  suggestClustersTool,
  ...moveTools,
  ...segmentTools,
  ...keyEventTools,
  starQueryTool,
  ...boardTools,
  updateAnnotationTool,
  deleteAnnotationTool,
  deleteSiteTool,
];

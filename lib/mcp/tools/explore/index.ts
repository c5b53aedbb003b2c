import type { Tool } from '../../define-tool';
import { listAnnotationsTool } from './list-annotations';
import { listOpportunitiesTool } from './list-opportunities';
import { listPagesTool } from './list-pages';
import { listQueriesTool } from './list-queries';
import { getQueryMixTool, listStarredQueriesTool } from './query-views';
import { listSnapshotsTool } from './list-snapshots';
import { getClusterTrendsTool, getTrendTool } from './trends';

export const exploreTools: Tool[] = [
  listPagesTool,
  listQueriesTool,
  listStarredQueriesTool,
  getQueryMixTool,
  getTrendTool,
  getClusterTrendsTool,
  listOpportunitiesTool,
  listAnnotationsTool,
  listSnapshotsTool,
];

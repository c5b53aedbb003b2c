import type { Tool } from '../../define-tool';
import { listAnnotationsTool } from './list-annotations';
import { listOpportunitiesTool } from './list-opportunities';
import { listPagesTool } from './list-pages';
import { listQueriesTool } from './list-queries';
import { listSnapshotsTool } from './list-snapshots';

export const exploreTools: Tool[] = [
  listPagesTool,
  listQueriesTool,
  listOpportunitiesTool,
  listAnnotationsTool,
  listSnapshotsTool,
];

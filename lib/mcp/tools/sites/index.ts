import type { Tool } from '../../define-tool';
import { getJobTool } from './get-job';
import { getSiteTool } from './get-site';
import { listSitesTool } from './list-sites';

export const siteTools: Tool[] = [listSitesTool, getSiteTool, getJobTool];

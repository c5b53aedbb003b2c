import type { Tool } from '../../define-tool';
import { listSitesTool } from './list-sites';

export const siteTools: Tool[] = [listSitesTool];

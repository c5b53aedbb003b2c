import type { Tool } from '../../define-tool';
import { copyClustersTool } from './copy-clusters';
import { createShareLinkTool } from './create-share-link';
import { getPortfolioTool } from './get-portfolio';
import { listShareLinksTool } from './list-share-links';
import { revokeShareLinkTool } from './revoke-share-link';

export const agencyTools: Tool[] = [
  getPortfolioTool,
  copyClustersTool,
  createShareLinkTool,
  listShareLinksTool,
  revokeShareLinkTool,
];

import type { Tool } from '../../define-tool';
import { analyzeBlogTool, listBlogAnalysesTool } from './analyze-blog';
import { analyzeContentPageTool, analyzePageTool } from './check-source';
import { getSiteAuditTool, runSiteAuditTool, suggestInternalLinksTool } from './site-audit';

export const contentTools: Tool[] = [
  runSiteAuditTool,
  getSiteAuditTool,
  suggestInternalLinksTool,
  analyzeBlogTool,
  listBlogAnalysesTool,
  analyzePageTool,
  analyzeContentPageTool,
];

import type { Tool } from '../../define-tool';
import { analyzeBlogTool, listBlogAnalysesTool } from './analyze-blog';
import { analyzeContentPageTool, analyzePageTool } from './check-source';
import { generateOgImageTemplateTool, generateSchemaOrgTool } from './generate-markup';
import { getContentCalendarTool } from './get-content-calendar';
import { getIndexStatusTool, runIndexCheckTool } from './index-status';
import { getSiteAuditTool, runSiteAuditTool, suggestInternalLinksTool } from './site-audit';
import { getWatchTool, listPageChangesTool, runWatchTool, setWatchTool } from './watch';
import { generateArticleTool, getArticleTool, sendArticleTool, updateArticleTool } from './write-articles';

export const contentTools: Tool[] = [
  runSiteAuditTool,
  getSiteAuditTool,
  suggestInternalLinksTool,
  getWatchTool,
  listPageChangesTool,
  setWatchTool,
  runWatchTool,
  getIndexStatusTool,
  runIndexCheckTool,
  analyzeBlogTool,
  listBlogAnalysesTool,
  analyzePageTool,
  analyzeContentPageTool,
  generateSchemaOrgTool,
  generateOgImageTemplateTool,
  generateArticleTool,
  getArticleTool,
  updateArticleTool,
  sendArticleTool,
  getContentCalendarTool,
];

import type { Tool } from './define-tool';
import { actionTools } from './tools/actions';
import { agencyTools } from './tools/agency';
import { billingTools } from './tools/billing';
import { contentTools } from './tools/content';
import { deliveryTools } from './tools/delivery';
import { exploreTools } from './tools/explore';
import { googleTools } from './tools/google';
import { keywordTools } from './tools/keywords';
import { manageTools } from './tools/manage';
import { performanceTools } from './tools/performance';
import { setupTools } from './tools/setup';
import { siteTools } from './tools/sites';
import { teamTools } from './tools/team';
import { visibilityTools } from './tools/visibility';

export interface Toolset {
  name: string;
  summary: string;
  /** Listed when the address names no toolsets. Together these hold at most 25 tools. */
  isDefault: boolean;
  tools: Tool[];
}

/** A tool may stand in several toolsets. The first is its group. */
export const toolsets: Toolset[] = [
  { name: 'sites', summary: 'Sites, their settings and their jobs', isDefault: true, tools: siteTools },
  { name: 'performance', summary: 'What changed, and why', isDefault: true, tools: performanceTools },
  { name: 'google', summary: 'Search Console and GA4 reports', isDefault: true, tools: googleTools },
  { name: 'keywords', summary: 'Keyword opportunities, map and roadmap', isDefault: true, tools: keywordTools },
  { name: 'actions', summary: 'The board of things to do', isDefault: true, tools: actionTools },
  { name: 'setup', summary: 'Change sites and clusters; start work', isDefault: true, tools: setupTools },
  {
    name: 'explore',
    summary: 'Full lists of pages, queries, quick wins and changes',
    isDefault: false,
    tools: exploreTools,
  },
  { name: 'agency', summary: 'The portfolio, share links and copying clusters', isDefault: false, tools: agencyTools },
  { name: 'billing', summary: 'The plan, its limits and AI credits', isDefault: false, tools: billingTools },
  { name: 'manage', summary: 'Rarer changes, and deleting a site', isDefault: false, tools: manageTools },
  { name: 'team', summary: 'Members and the audit log', isDefault: false, tools: teamTools },
  { name: 'delivery', summary: 'Briefings and alerts by email and Slack', isDefault: false, tools: deliveryTools },
  { name: 'visibility', summary: 'What AI assistants say about the brand', isDefault: false, tools: visibilityTools },
  {
    name: 'content',
    summary: 'Audits, content gaps, articles and the calendar',
    isDefault: false,
    tools: contentTools,
  },
];

export function toolsIn(chosen: Toolset[]): Tool[] {
  return [...new Set(chosen.flatMap(({ tools }) => tools))];
}

export const allTools = toolsIn(toolsets);

export const defaultToolsets = toolsets.filter(({ isDefault }) => isDefault);

export function toolsetsOf(tool: Tool): string[] {
  return toolsets.filter(({ tools }) => tools.includes(tool)).map(({ name }) => name);
}

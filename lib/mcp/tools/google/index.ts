import type { Tool } from '../../define-tool';
import { comparePeriodsTool } from './compare-periods';
import { getGa4ReportTool } from './get-ga4-report';
import { getSearchAnalyticsTool } from './get-search-analytics';

export const googleTools: Tool[] = [getSearchAnalyticsTool, getGa4ReportTool, comparePeriodsTool];

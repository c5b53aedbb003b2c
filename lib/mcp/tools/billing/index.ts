import type { Tool } from '../../define-tool';
import { getPlanUsageTool } from './get-plan-usage';
import { listCreditUsageTool } from './list-credit-usage';

export const billingTools: Tool[] = [getPlanUsageTool, listCreditUsageTool];

import type { Tool } from '../../define-tool';
import { createScheduleTool } from './create-schedule';
import { deleteScheduleTool } from './delete-schedule';
import { listDeliveriesTool } from './list-deliveries';
import { listSchedulesTool } from './list-schedules';
import { previewDeliveryTool } from './preview-delivery';
import { sendTestDeliveryTool } from './send-test-delivery';
import { updateScheduleTool } from './update-schedule';

export const deliveryTools: Tool[] = [
  listSchedulesTool,
  listDeliveriesTool,
  previewDeliveryTool,
  createScheduleTool,
  updateScheduleTool,
  sendTestDeliveryTool,
  deleteScheduleTool,
];

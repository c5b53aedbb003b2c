import { listDeliveries } from '@/lib/delivery/list-deliveries';
import { listSchedules } from '@/lib/delivery/list-schedules';
import { previewDelivery } from '@/lib/delivery/preview-delivery';
import { createSchedule, deleteSchedule, updateSchedule } from '@/lib/delivery/save-schedule';
import { sendTestDelivery } from '@/lib/delivery/send-test';
import type { Route } from '../route';

export const deliveryRoutes: Route[] = [
  { method: 'GET', path: '/sites/{siteId}/schedules', verb: listSchedules },
  { method: 'POST', path: '/sites/{siteId}/schedules', verb: createSchedule, status: 201 },
  { method: 'PUT', path: '/sites/{siteId}/schedules/{scheduleId}', verb: updateSchedule },
  { method: 'DELETE', path: '/sites/{siteId}/schedules/{scheduleId}', verb: deleteSchedule },
  { method: 'POST', path: '/sites/{siteId}/schedules/{scheduleId}/tests', verb: sendTestDelivery, status: 202 },
  { method: 'GET', path: '/sites/{siteId}/deliveries', verb: listDeliveries },
  { method: 'GET', path: '/sites/{siteId}/deliveries/preview', verb: previewDelivery },
];

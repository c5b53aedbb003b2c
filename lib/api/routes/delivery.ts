import { listDeliveries } from '@/lib/agency/delivery/list-deliveries';
import { listSchedules } from '@/lib/agency/delivery/list-schedules';
import { previewDelivery } from '@/lib/agency/delivery/preview-delivery';
import { createSchedule, deleteSchedule, updateSchedule } from '@/lib/agency/delivery/save-schedule';
import { sendTestDelivery } from '@/lib/agency/delivery/send-test';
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

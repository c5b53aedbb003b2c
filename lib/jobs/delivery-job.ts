import { runDelivery } from '@/lib/agency/delivery/run-delivery';
import type { JobDefinition } from '@/lib/platform/queue/job-definition';

export const deliveryJob: JobDefinition = { concurrency: 3, run: runDelivery };

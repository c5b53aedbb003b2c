import { runDelivery } from '@/lib/delivery/run-delivery';
import type { JobDefinition } from '@/lib/queue/job-definition';

export const deliveryJob: JobDefinition = { concurrency: 3, run: runDelivery };

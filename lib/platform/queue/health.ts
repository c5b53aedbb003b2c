import { logError } from '@/lib/platform/log';
import { jobKinds, sender } from './boss';

/** True once the database answers and holds every queue. */
export async function isHealthy(): Promise<boolean> {
  try {
    const queues = await (await sender()).getQueues([...jobKinds]);
    return queues.length === jobKinds.length;
  } catch (error) {
    logError('Health check', error);
    return false;
  }
}

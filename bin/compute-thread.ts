import { getPriority, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import type { ThreadAnswer, ThreadCall } from '@/lib/platform/compute-threads';
import { AppError } from '@/lib/platform/errors';
import { offLoopTasks } from '@/lib/platform/off-loop';
// Each of these registers its tasks as it loads.
import '@/lib/traffic/annotations/list-annotations';
import '@/lib/traffic/clusters/preview-patterns';
import '@/lib/health/audit/get-audit';
import '@/lib/content/source/check-source';
import '@/lib/traffic/diagnosis/get-brand';
import '@/lib/traffic/diagnosis/get-diagnosis';
import '@/lib/traffic/diagnosis/list-anomalies';
import '@/lib/traffic/diagnosis/list-opportunities';
import '@/lib/traffic/filters/list-breakdown';
import '@/lib/traffic/filters/list-search-engines';
import '@/lib/advice/measure-segment';
import '@/lib/advice/opportunities/list-page-opportunities';
import '@/lib/agency/portfolio/site-summary';
import '@/lib/traffic/reports/get-page';
import '@/lib/traffic/reports/get-query';
import '@/lib/traffic/reports/get-report';
import '@/lib/traffic/reports/list-pages';
import '@/lib/traffic/reports/list-queries';
import '@/lib/agency/pdf/download-pdf';
import '@/lib/visibility/reports/get-metrics';
import '@/lib/visibility/reports/list-citations';

// On Linux a priority belongs to the thread. Elsewhere it would slow the whole web server.
if (process.platform === 'linux') setPriority(Math.max(getPriority(), 5));

async function answer(id: number, { name, args }: ThreadCall): Promise<void> {
  const send = (message: ThreadAnswer): void => parentPort!.postMessage(message);
  try {
    // Slow to load, so only for the tasks that are seldom asked for.
    if (!offLoopTasks.has(name)) await import('@/lib/api/routes');
    send({ id, result: await offLoopTasks.get(name)!(...(args as never[])) });
  } catch (error) {
    send(error instanceof AppError ? { id, refusal: error.toBody() } : { id, failure: error as Error });
  }
}

parentPort!.on('message', ({ id, ...call }: ThreadCall & { id: number }) => void answer(id, call));

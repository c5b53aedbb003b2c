import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { getJob } from '@/lib/platform/queue/get-job';
import { workspaceTool } from '../../define-tool';

const POLL_MS = 300;

export const getJobTool = workspaceTool({
  name: 'get_job',
  title: 'Follow a job',
  description:
    'The state of long work that another tool started: queued, running, waiting (for Google’s quota), done or failed, with its progress and result. It waits a little for the job to end, so call it again only while the job is queued or running.',
  tags: ['jobs'],
  verb: getJob,
  input: z.object({
    job_id: z.string().describe('The jobId that the other tool answered with.'),
    wait_seconds: z.int().min(0).max(45).default(15).describe('The longest to wait for the job to end.'),
  }),
  output: z.object({
    id: z.string(),
    kind: z.string(),
    siteId: z.string().nullable(),
    status: z.enum(['queued', 'running', 'waiting', 'done', 'failed']),
    progress: z.number().describe('From 0 to 1.'),
    message: z.string().nullable(),
    waitingUntil: z.string().nullable(),
    result: z.unknown(),
    error: z.object({ code: z.string(), message: z.string() }).nullable(),
  }),
  examples: [{ ask: 'Is the analysis finished?', args: { job_id: '{jobId}' } }],
  async run({ job_id: jobId, wait_seconds }, { actor }) {
    const deadline = Date.now() + wait_seconds * 1000;
    for (;;) {
      const job = await getJob(actor, { jobId });
      if (!['queued', 'running'].includes(job.status) || Date.now() >= deadline) return job;
      await sleep(POLL_MS);
    }
  },
});

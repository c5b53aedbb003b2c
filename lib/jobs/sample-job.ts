import type { JobDefinition } from '@/lib/platform/queue/job-definition';
import { fillSample } from '@/lib/operations/sample/fill-sample';
import { summarizeForPortfolio } from './summarize-for-portfolio';

export const sampleJob: JobDefinition = {
  concurrency: 1,
  async run(context) {
    const written = await fillSample(context);
    await summarizeForPortfolio(context);
    return written;
  },
};

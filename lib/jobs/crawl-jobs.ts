import { runAudit } from '@/lib/health/audit/run-audit';
import { runBlogJob } from '@/lib/content/competitors/run-blog';
import type { JobDefinition } from '@/lib/platform/queue/job-definition';

/** A crawl spends its time waiting, and gives up its place each minute. */
const CRAWLS_AT_ONCE = 3;

export const auditJob: JobDefinition = { concurrency: CRAWLS_AT_ONCE, run: runAudit };

export const blogJob: JobDefinition = { concurrency: CRAWLS_AT_ONCE, run: runBlogJob };

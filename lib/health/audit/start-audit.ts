import { and, eq, notInArray } from 'drizzle-orm';
import { z } from 'zod';
import { transaction } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';
import { sites } from '@/db/schema/sites';
import { AppError } from '@/lib/platform/errors';
import { siteVerb } from '@/lib/platform/verb';
import { enqueueJob, type JobTicket } from '@/lib/platform/queue/enqueue-job';
import { refuseExample, startAddress } from '../crawl/addresses';
import { createCrawl, spendCrawlStart } from '../crawl/store';
import { MAX_PAGES } from '../crawl/types';

const pageLimit = 'must be a whole number from 1 to 5,000';

/** Queues an audit. While one of the site is under way, answers with that one's job. */
export const startAudit = siteVerb({
  access: 'write',
  audit: 'Started a site audit',
  input: z.object({
    url: startAddress.optional(),
    maxPages: z.int(pageLimit).min(1, pageLimit).max(MAX_PAGES, pageLimit).default(MAX_PAGES),
    outsideLinks: z
      .boolean('must be true or false')
      .default(false)
      .describe('Also request links and images on other hosts, to find the broken ones.'),
  }),
  async run({ url: given, maxPages, outsideLinks }, { site, auditAs }): Promise<JobTicket> {
    if (site.isSample)
      throw new AppError(
        'bad_input',
        'The sample site does not exist on the web, so it cannot be crawled. Add your own site to audit it.',
      );
    const { id: siteId, workspaceId } = site;
    const url = given ?? site.url;
    refuseExample(url);
    await spendCrawlStart(workspaceId);
    return transaction(async (tx) => {
      await tx.select({ id: sites.id }).from(sites).where(eq(sites.id, siteId)).for('no key update');
      const [running] = await tx
        .select({ jobId: jobs.id })
        .from(jobs)
        .where(and(eq(jobs.siteId, siteId), eq(jobs.kind, 'audit'), notInArray(jobs.status, ['done', 'failed'])));
      if (running) {
        auditAs(false);
        return running;
      }
      const crawl = await createCrawl(tx, { workspaceId, siteId, kind: 'audit', url, maxPages });
      return enqueueJob({ kind: 'audit', workspaceId, siteId, payload: { crawlId: crawl.id, outsideLinks } }, tx);
    });
  },
});

import { refreshSummary } from '@/lib/agency/portfolio/site-summary';
import type { JobContext } from '@/lib/platform/queue/job-definition';
import { findSite } from '@/lib/platform/verb';

/** Follows an analysis, so that the portfolio finds the site's row ready. */
export async function summarizeForPortfolio({ actor, siteId }: JobContext): Promise<void> {
  await refreshSummary(await findSite(actor, siteId ?? ''));
}

import { max, min } from 'drizzle-orm';
import { database } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import type { SiteSource } from '@/db/schema/google';
import type { Site } from '@/db/schema/sites';
import type { Period } from '@/lib/analysis/periods';
import type { Problem } from '../problems';
import { daysOfSeries } from './due-days';
import { latestFilterJob, problemOf } from './filter-job';

export interface FilterDataView {
  /** The first and last day that are stored by segment. */
  period: Period | null;
  /** A job is pulling more, or is waiting to. */
  isPending: boolean;
  problem: Problem | null;
}

export async function describeFilterData(site: Site, source: SiteSource): Promise<FilterDataView> {
  const job = source.connectionId ? await latestFilterJob(site.id) : undefined;
  const [span] = await database()
    .select({ start: min(slices.start), end: max(slices.end) })
    .from(slices)
    .where(daysOfSeries(site, source.kind === 'ga4' ? 'ga4' : 'web'));
  const hasOwnDays = source.storedProperty === source.property;
  const problem = job && problemOf(job.state, source.kind);
  return {
    period: hasOwnDays && span?.start && span.end ? { start: span.start, end: span.end } : null,
    isPending: job?.isOpen ?? false,
    problem: problem && (job.isOpen || !problem.until) ? problem : null,
  };
}

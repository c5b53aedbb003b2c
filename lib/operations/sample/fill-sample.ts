import { transaction } from '@/db/connection';
import { addDays, daysEnding } from '@/lib/analysis/periods';
import type { Dataset } from '@/lib/analysis/slices';
import { insertAnnotation } from '@/lib/traffic/annotations/create-annotation';
import { loadAnnotations } from '@/lib/traffic/annotations/list-annotations';
import { today } from '@/lib/platform/clock';
import { findSite } from '@/lib/platform/verb';
import { writeFacts } from '@/lib/data/facts/write-facts';
import type { JobContext } from '@/lib/platform/queue/job-definition';
import { runAnalysis } from '@/lib/advice/run-analysis';
import { fillVisibility } from './fill-visibility';
import { generateShop } from './generate-shop';
import { retitling } from './planted-events';

const SIXTEEN_MONTHS = 487;
const GOOGLE_LAG_DAYS = 3;
const WRITING_SHARE = 0.7;

/** Generates the shop's history, then puts it through the analysis that every site gets. */
export async function fillSample(context: JobContext): Promise<{ snapshotId: string }> {
  const site = await findSite(context.actor, context.siteId ?? '');
  const end = addDays(today(), -GOOGLE_LAG_DAYS);
  const datasets = Object.entries(generateShop(daysEnding(end, SIXTEEN_MONTHS)));
  await transaction(async (tx) => {
    for (const [index, [dataset, rows]] of datasets.entries()) {
      await context.reportProgress((index / datasets.length) * WRITING_SHARE, 'Generating 16 months of traffic');
      await writeFacts(tx, site, { dataset: dataset as Dataset, origin: 'sample', rows });
    }
    const change = {
      title: retitling.title,
      date: addDays(end, -retitling.age),
      patterns: retitling.slugs.map((slug) => `/products/${slug}/`),
    };
    if ((await loadAnnotations(tx, site)).length === 0) await insertAnnotation(tx, site, change);
    await fillVisibility(tx, site);
  });
  const reportProgress: JobContext['reportProgress'] = (fraction, message) =>
    context.reportProgress(WRITING_SHARE + fraction * (1 - WRITING_SHARE), message);
  return runAnalysis({ ...context, reportProgress }, {});
}

import { transaction } from '@/db/connection';
import { addDays, daysEnding } from '@/lib/analysis/periods';
import { insertAnnotation } from '@/lib/traffic/annotations/create-annotation';
import { loadAnnotations } from '@/lib/traffic/annotations/list-annotations';
import { today } from '@/lib/platform/clock';
import { findSite } from '@/lib/platform/verb';
import { NameBook } from '@/lib/data/facts/name-book';
import { writeFacts } from '@/lib/data/facts/write-facts';
import type { JobContext } from '@/lib/platform/queue/job-definition';
import { runAnalysis } from '@/lib/advice/run-analysis';
import { fillIndexStatus } from './fill-index-status';
import { fillVisibility } from './fill-visibility';
import { generateShop } from './generate-shop';
import { retitling } from './planted-events';
import { splitShop } from './split-shop';

const SIXTEEN_MONTHS = 487;
const GOOGLE_LAG_DAYS = 3;
const WRITING_SHARE = 0.7;

/** Generates the shop's history, then puts it through the analysis that every site gets. */
export async function fillSample(context: JobContext): Promise<{ snapshotId: string }> {
  const site = await findSite(context.actor, context.siteId ?? '');
  const end = addDays(today(), -GOOGLE_LAG_DAYS);
  const shop = generateShop(daysEnding(end, SIXTEEN_MONTHS));
  const wholes = Object.entries(shop).map(([dataset, rows]) => ({ dataset: dataset as keyof typeof shop, rows }));
  const datasets = [...wholes, ...splitShop(shop, end)];
  await transaction(async (tx) => {
    const names = new NameBook(site);
    for (const [index, batch] of datasets.entries()) {
      await context.reportProgress((index / datasets.length) * WRITING_SHARE, 'Generating 16 months of traffic');
      await writeFacts(tx, site, { ...batch, origin: 'sample' }, names);
    }
    const change = {
      title: retitling.title,
      date: addDays(end, -retitling.age),
      patterns: retitling.slugs.map((slug) => `/products/${slug}/`),
    };
    if ((await loadAnnotations(tx, site)).length === 0) await insertAnnotation(tx, site, change);
    await fillVisibility(tx, site);
    await fillIndexStatus(tx, site);
  });
  const reportProgress: JobContext['reportProgress'] = (fraction, message) =>
    context.reportProgress(WRITING_SHARE + fraction * (1 - WRITING_SHARE), message);
  return runAnalysis({ ...context, reportProgress }, {});
}

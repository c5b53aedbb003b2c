import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { PageMaterial } from '@/lib/advice/pure/briefing/apply-draft';
import { possibleSteps } from '@/lib/advice/pure/briefing/choose-steps';
import type { Finding } from '@/lib/advice/pure/findings/finding';
import { pageLabel } from '@/lib/analysis/report';
import type { BuiltReport } from '@/lib/traffic/reports/build-report';
import { mostSeenQueries } from '@/lib/traffic/reports/load-queries';

const MAX_PAGES = 5;
const MAX_QUERIES = 15;

/** The text and queries of the pages that matter most, from which Claude makes its proposals. */
export async function loadPageMaterial(
  db: Database,
  site: Site,
  { pages, plan }: BuiltReport,
  findings: Finding[],
): Promise<PageMaterial[]> {
  const labels = [...new Set(possibleSteps(findings).flatMap(({ page }) => page ?? []))].slice(0, MAX_PAGES);
  const window = plan.windows.searchQueryPages;
  const material: PageMaterial[] = [];
  for (const label of labels) {
    const page = pages.find((one) => pageLabel(one, site.host) === label);
    if (!page) continue;
    const queries = window ? await mostSeenQueries(db, site, window, { pageIds: [page.id] }, MAX_QUERIES) : [];
    material.push({ page: label, queries: queries.map(({ query }) => query) });
  }
  return material;
}

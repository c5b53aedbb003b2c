import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { PageMaterial } from '@/lib/advice/pure/briefing/apply-draft';
import { possibleSteps } from '@/lib/advice/pure/briefing/choose-steps';
import type { Finding } from '@/lib/advice/pure/findings/finding';
import { pageLabel } from '@/lib/analysis/report';
import type { BuiltReport } from '@/lib/traffic/reports/build-report';
import { mostSeenQueries } from '@/lib/traffic/reports/load-queries';
import { readPages } from '../opportunities/read-pages';

const MAX_PAGES = 5;
const MAX_QUERIES = 15;
const MAX_TEXT_LENGTH = 4000;

/** The text and queries of the pages that matter most, from which Claude makes its proposals. */
export async function loadPageMaterial(
  db: Database,
  site: Site,
  { pages, plan }: BuiltReport,
  findings: Finding[],
): Promise<PageMaterial[]> {
  const labels = [...new Set(possibleSteps(findings).flatMap(({ page }) => page ?? []))].slice(0, MAX_PAGES);
  const chosen = labels.flatMap((label) => pages.find((page) => pageLabel(page, site.host) === label) ?? []);
  const [known, window] = [await readPages(db, site, chosen), plan.windows.searchQueryPages];
  const material: PageMaterial[] = [];
  for (const page of chosen) {
    const label = pageLabel(page, site.host);
    const rows = window ? await mostSeenQueries(db, site, window, { pageIds: [page.id] }, MAX_QUERIES) : [];
    const { title, description, h1, opening } = known.get(page.id) ?? {};
    const text = opening?.slice(0, MAX_TEXT_LENGTH).toWellFormed();
    material.push({ page: label, title, description, h1, text, queries: rows.map(({ query }) => query) });
  }
  return material;
}

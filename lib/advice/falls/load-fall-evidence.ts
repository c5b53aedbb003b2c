import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { FallEvidence, KnownPage } from '@/lib/advice/pure/falls/fall';
import { pageLabel } from '@/lib/analysis/report';
import { loadPageNames } from '@/lib/data/facts/load-names';
import { loadVerdicts } from '@/lib/health/index-status/load-verdicts';
import { findLinkedProperty } from '@/lib/traffic/live-google/linked-property';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import { loadPageChanges } from '@/lib/traffic/watched/load-changes';
import { loadPageReadings } from '@/lib/traffic/watched/load-readings';

/** Sets beside a diagnosis what the watch and Google know of the pages that lost. */
export async function loadFallEvidence(db: Database, site: Site, diagnosis: Diagnosis): Promise<FallEvidence> {
  const { pages: lost, queries } = diagnosis.losses;
  const pageIds = [
    ...new Set([...lost.map(({ id }) => id), ...queries.flatMap((loss) => loss.pageId ?? loss.probablePageId ?? [])]),
  ].map(Number);
  const property = (await findLinkedProperty(site, 'searchConsole'))?.property;
  const found = { site: { host: site.host, url: site.url, property }, diagnosis };
  if (pageIds.length === 0) return { ...found, pages: new Map() };

  const names = await loadPageNames(db, site, pageIds);
  const verdicts = await loadVerdicts(site, names);
  const readings = await loadPageReadings(db, site, pageIds);
  const changes = await loadPageChanges(db, site, { pageIds, start: diagnosis.previous!.start });
  const pages = names.map(({ id, host, spellings }, index): KnownPage => ({
    id,
    host,
    spellings,
    label: pageLabel({ host, spellings }, site.host),
    changes: readings.has(id) ? changes.filter(({ pageId }) => pageId === id) : null,
    verdict: verdicts[index] ?? null,
    movedTo: lost.find((loss) => loss.id === String(id))?.movedTo,
  }));
  return { ...found, pages: new Map(pages.map((page) => [String(page.id), page])) };
}

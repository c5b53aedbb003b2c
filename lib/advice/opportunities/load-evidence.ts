import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { addressOfPage } from '@/lib/analysis/page-key';
import { findUnlinkedMentions } from '@/lib/health/audit/read-pages';
import type { Opportunities } from '@/lib/traffic/diagnosis/list-opportunities';
import { findLinkedProperty } from '@/lib/traffic/live-google/linked-property';
import { groupByPage, type PageOpportunity } from '@/lib/traffic/pure/opportunities/group-by-page';
import type { Opportunity, OpportunityKind } from '@/lib/traffic/pure/opportunities/opportunity';

import type { OpportunityEvidence } from '../pure/opportunities/evidence';
import { standsUp } from '../pure/opportunities/rule-out-known';
import { labelOfAddress, readPages } from './read-pages';

/** The pages of this many leading opportunities are looked up before the order is settled. */
const CHECKED = 60;
/** A briefing passes over those that a red flag covers, so it needs some to spare. */
const SPARE = 10;

interface Choice {
  kind?: OpportunityKind;
  /** Those that will be advised on. By default, all that a briefing might take. */
  shown?: (groups: PageOpportunity[]) => PageOpportunity[];
}

function pageIdsOf({ page, rows }: PageOpportunity): number[] {
  return [...(page ? [page.id] : []), ...rows.flatMap((row) => ('pages' in row ? row.pages.map(({ id }) => id) : []))];
}

/** Joins the opportunities to what the watch and the audits have read on their pages. */
export async function loadOpportunityEvidence(
  db: Database,
  site: Site,
  { all, sifted, days, frame }: Opportunities,
  { kind, shown }: Choice = {},
): Promise<OpportunityEvidence & { rows: Opportunity[] }> {
  const grouped = (rows: Opportunity[]): PageOpportunity[] =>
    groupByPage(
      rows.filter((row) => !kind || row.kind === kind),
      sifted,
      days,
    );
  const asked = new Set<number>();
  async function read(groups: PageOpportunity[]): ReturnType<typeof readPages> {
    const ids = [...new Set(groups.flatMap(pageIdsOf)).difference(asked)];
    for (const id of ids) asked.add(id);
    return readPages(
      db,
      site,
      ids.flatMap((id) => sifted.pagesById.get(id) ?? []),
    );
  }

  const faultsIn = (rows: Opportunity[]): PageOpportunity[] =>
    grouped(rows.filter((row) => row.kind !== 'striking_distance'));
  const first = grouped(all);
  const checked = await read([...first.slice(0, CHECKED), ...faultsIn(all).slice(0, CHECKED)]);
  const rows = all.filter((row) => standsUp(row, checked));
  const groups = rows.length < all.length ? grouped(rows) : first;
  const faults = faultsIn(rows);
  const advised = shown?.(groups) ?? [...faults.slice(0, SPARE), ...groups.slice(0, SPARE)];
  const known = new Map([...checked, ...(await read(advised))]);

  const linkable = advised.filter(({ page, queries }) => page && known.has(page.id) && queries.length > 0);
  const mentions = await findUnlinkedMentions(
    site,
    linkable.map(({ page, queries }) => ({ url: addressOfPage(page!), phrase: queries[0]!.query })),
  );
  for (const [at, { page, queries }] of linkable.entries())
    known
      .get(page!.id)!
      .unlinkedFrom.set(queries[0]!.query, mentions[at]?.map(({ from }) => labelOfAddress(from, site)) ?? []);

  const property = (await findLinkedProperty(site, 'searchConsole'))?.property;
  const context = {
    site: { host: site.host, url: site.url, property },
    period: { start: frame.start, end: frame.end },
    known,
    words: sifted.words,
  };
  const leadingQueries = new Map(
    sifted.queryPages.toSorted((a, b) => a.impressions - b.impressions).map(({ pageId, query }) => [pageId, query]),
  );
  return { rows, groups, faults, leadingQueries, intrusions: sifted.intrusions, context };
}

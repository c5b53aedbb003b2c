import { sql, type SQL } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import { unseen } from './unseen-key';

/** The slice for each staged period. */
export type SliceIds = Record<string, number>;

/** Adds the pages and terms that the staged rows name, and any new spelling of a known page. */
export async function storeNames(tx: Transaction, siteKey: number): Promise<void> {
  // Known names are filtered out before the insert, because even a conflicting insert uses up an id.
  await tx.execute(sql`
    with seen as (
      select host, path, bool_or(not trailing_slash) as without_slash, bool_or(trailing_slash) as with_slash
      from staged_facts where path is not null group by host, path
    )
    insert into pages (site_key, host, path, seen_without_slash, seen_with_slash)
    select ${siteKey}, host, path, without_slash, with_slash from seen
    where not exists (
      select from pages known
      where known.site_key = ${unseen(siteKey)} and md5(known.host || known.path)::uuid = md5(seen.host || seen.path)::uuid
        and known.seen_without_slash >= seen.without_slash and known.seen_with_slash >= seen.with_slash
    )
    order by host, path
    on conflict (site_key, (md5(host || path)::uuid)) do update set
      seen_without_slash = pages.seen_without_slash or excluded.seen_without_slash,
      seen_with_slash = pages.seen_with_slash or excluded.seen_with_slash`);
  await tx.execute(sql`
    insert into terms (site_key, text)
    select ${siteKey}, term from (select distinct term from staged_facts where term is not null) seen
    where not exists (
      select from terms known where known.site_key = ${unseen(siteKey)} and md5(known.text)::uuid = md5(seen.term)::uuid
    )`);
}

/**
 * The staged rows with ids in place of names. Names are looked up by index, not joined: a new site has no
 * statistics yet, and the planner's guess of one row would turn a join into a scan for every staged row.
 */
function identified(siteKey: number, sliceIds: SliceIds): SQL {
  return sql`(
    select staged.*, (${JSON.stringify(sliceIds)}::jsonb ->> staged.period)::int as slice_id, page.id as page_id, term.id as term_id
    from staged_facts staged
    left join lateral (
      select id from pages where site_key = ${unseen(siteKey)} and md5(host || path)::uuid = md5(staged.host || staged.path)::uuid limit 1
    ) page on true
    left join lateral (
      select id from terms where site_key = ${unseen(siteKey)} and md5(text)::uuid = md5(staged.term)::uuid limit 1
    ) term on true
  ) identified`;
}

const weightedPosition = sql`sum(position * impressions) / nullif(sum(impressions) filter (where position is not null), 0)`;

/**
 * One result shows a page together with its `#fragment` links, so fragments add their clicks only. Impressions and
 * position come from the plain row, or from the largest fragment where there is none.
 */
export async function storeSearchFacts(
  tx: Transaction,
  siteKey: number,
  sliceIds: SliceIds,
  hasFragments: boolean,
): Promise<void> {
  const byFragment = sql`
    select slice_id, page_id, term_id, fragment, sum(clicks) as clicks, sum(impressions) as impressions, ${weightedPosition} as position
    from ${identified(siteKey, sliceIds)} group by slice_id, page_id, term_id, fragment`;
  const byPage = hasFragments
    ? sql`
        select distinct on (slice_id, page_id, term_id) slice_id, page_id, term_id,
          sum(clicks) over (partition by slice_id, page_id, term_id) as clicks, impressions, position
        from (${byFragment}) fragments
        order by slice_id, page_id, term_id, (fragment = '' and impressions > 0) desc nulls last, impressions desc nulls last, fragment`
    : byFragment;
  await tx.execute(sql`
    insert into search_facts (site_key, slice_id, page_id, term_id, clicks, impressions, position)
    select ${siteKey}, slice_id, page_id, term_id, clicks, impressions, position from (${byPage}) merged order by slice_id`);
}

export async function storeAnalyticsFacts(tx: Transaction, siteKey: number, sliceIds: SliceIds): Promise<void> {
  await tx.execute(sql`
    insert into analytics_facts (site_key, slice_id, page_id, term_id, views, sessions, engaged_sessions, key_events)
    select ${siteKey}, slice_id, page_id, term_id, sum(views), sum(sessions), sum(engaged_sessions), sum(key_events)
    from ${identified(siteKey, sliceIds)} group by slice_id, page_id, term_id order by slice_id`);
}

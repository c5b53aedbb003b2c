import { eq, sql, type SQL } from 'drizzle-orm';
import { googleConnections, siteSources } from '@/db/schema/google';
import { siteSummaries } from '@/db/schema/portfolio';
import { sites } from '@/db/schema/sites';

/** From the most pressing down. A finding on stale figures says little about today, so such a site is `stale`. */
export const standings = ['disconnected', 'urgent', 'stale', 'flagged', 'no_data', 'not_analyzed', 'fine'] as const;

export type Standing = (typeof standings)[number];

const { freshUntil, priority, hasData, analyzedAt } = siteSummaries;

// A problem with an `until` is a wait, which ends by itself.
const isDisconnected = (workspaceId: string): SQL => sql`${sites.id} in (
  select ${siteSources.siteId} from ${siteSources}
  join ${googleConnections} on ${eq(googleConnections.id, siteSources.connectionId)}
  where ${googleConnections.workspaceId} = ${workspaceId}
    and (${googleConnections.isExpired} or (${siteSources.problem} is not null and ${siteSources.problem} ->> 'until' is null)))`;

/** A site's place in `standings`, for a query over `sites` and their summaries. */
export function standingIndex(workspaceId: string, today: string): SQL<number> {
  const place = (standing: Standing): SQL => sql.raw(String(standings.indexOf(standing)));
  return sql<number>`case
    when ${isDisconnected(workspaceId)} then ${place('disconnected')}
    when ${freshUntil} < ${today} then ${place('stale')}
    when ${priority} = 'P0' then ${place('urgent')}
    when ${priority} = 'P1' then ${place('flagged')}
    when not ${hasData} then ${place('no_data')}
    when ${analyzedAt} is null then ${place('not_analyzed')}
    else ${place('fine')} end`;
}

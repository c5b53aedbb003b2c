import { createHash } from 'node:crypto';
import { connectedSite, query } from '../../data/sync/support';
import { todayIn } from '../../standins/google/dates';

/** A site on the property, as if its sync had ended an hour ago. */
export async function linkedSite(property, fields = {}) {
  const owner = await connectedSite({}, fields);
  const { api, path, site, connectionId } = owner;
  await query(
    `insert into site_sources (site_id, kind, connection_id, property, progress, synced_at)
     values ($1, 'searchConsole', $2, $3, 1, now() - interval '1 hour')`,
    site.id,
    connectionId,
    property.siteUrl,
  );
  const get = (part = '') => api.get(`${path}/index-status${part}`);
  const start = () => api.post(`${path}/index-status/runs`);
  return {
    ...owner,
    get,
    start,
    run: async () => api.settled(await start()),
    check: (page) => api.request('POST', `${path}/index-status/checks`, { page }),
  };
}

/** Puts the property's day at `count` inspections, here and at Google, since asking for so many would take minutes. */
export async function haveSpent(property, count) {
  const hash = createHash('sha256').update(property.siteUrl).digest('hex');
  await query(
    `insert into rate_limits values ($1, $2, now() + interval '1 day') on conflict (bucket) do update set count = $2`,
    `inspections:${hash}:${todayIn('America/Los_Angeles')}`,
    count,
  );
  property.spentElsewhere = count - property.inspections.length;
}

export const askedPaths = (property) => property.inspections.map(({ url }) => new URL(url).pathname);

/** What the stand-in shows for these addresses, the first with most clicks. */
export const resultsFor = (urls) => urls.map((page, at) => ({ page, clicks: urls.length - at, impressions: 100 }));

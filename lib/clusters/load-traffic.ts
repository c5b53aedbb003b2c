import { consistentRead } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { planReport } from '@/lib/analysis/report-plan';
import { isActive } from '@/lib/analysis/roll-up';
import type { SiteTraffic } from '@/lib/analysis/suggestions/traffic';
import { loadSlices } from '@/lib/facts/load-slices';
import { prepared } from '@/lib/facts/prepared';
import { loadPageSums } from '@/lib/reports/load-page-sums';

const DAYS = 30;

function sumTraffic(site: Site, preferred?: SiteTraffic['metric']): Promise<SiteTraffic | null> {
  return consistentRead(async (db) => {
    const plan = planReport(await loadSlices(db, site), { days: DAYS });
    if (!plan) return null;
    for (const window of Object.values(plan.windows)) if (window) window.previous = null;
    const { pages, views, search, landings } = await loadPageSums(db, site, plan);

    const choices = [
      { metric: 'views', sums: views },
      { metric: 'clicks', sums: search },
      { metric: 'sessions', sums: landings },
      { metric: 'impressions', sums: search },
    ] as const;
    const known = choices.filter(({ metric }) => pages.some((page) => page.current[metric]));
    const chosen = known.find(({ metric }) => metric === preferred) ?? known[0];
    if (!chosen?.sums) return null;
    const weighed = pages
      .filter(isActive)
      .map(({ id, host, spellings, current }) => ({ id, host, spellings, traffic: current[chosen.metric] ?? 0 }));
    return {
      metric: chosen.metric,
      period: chosen.sums.window.period,
      pages: weighed.sort((a, b) => b.traffic - a.traffic),
    };
  });
}

/** By column, which is read back in a third of the time. A host is empty where it is the site's own. */
type TrafficColumns = Omit<SiteTraffic, 'pages'> & {
  ids: number[];
  hosts: string[];
  spellings: string[][];
  traffic: number[];
};

const preparedTraffic = prepared<TrafficColumns>('traffic');

/** Each page's traffic over the last 30 days, or over the import's period where data is not daily. */
export async function loadTraffic(site: Site, preferred?: SiteTraffic['metric']): Promise<SiteTraffic | null> {
  if (preferred) return sumTraffic(site, preferred);
  const stored = await preparedTraffic.load(site);
  if (stored) {
    const { ids, hosts, spellings, traffic, ...about } = stored;
    const pages = ids.map((id, at) => ({
      id,
      host: hosts[at] || site.host,
      spellings: spellings[at]!,
      traffic: traffic[at]!,
    }));
    return { ...about, pages };
  }
  const summed = await sumTraffic(site);
  if (!summed) return null;
  const { pages, ...about } = summed;
  await preparedTraffic.store(site, {
    ...about,
    ids: pages.map(({ id }) => id),
    hosts: pages.map(({ host }) => (host === site.host ? '' : host)),
    spellings: pages.map(({ spellings }) => spellings),
    traffic: pages.map(({ traffic }) => traffic),
  });
  return summed;
}

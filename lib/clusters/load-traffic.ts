import { consistentRead } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { planReport } from '@/lib/analysis/report-plan';
import { isActive } from '@/lib/analysis/roll-up';
import type { SiteTraffic } from '@/lib/analysis/suggestions/traffic';
import { newColumns, packColumns, unpackColumns } from '@/lib/facts/columns';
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

/** The preview reads this at each keystroke, and a few long strings are read back far faster than a list for each page. */
interface PackedTraffic extends Omit<SiteTraffic, 'pages'> {
  /** Each page's first spelling. No path holds the separator, since Postgres cannot. */
  paths: string;
  hosts: string[];
  /** Packed columns: id, traffic, place among `hosts`, and whether a second spelling adds a slash. */
  base64: string;
}

const SEPARATOR = '\0';
const FORMAT = 'packed';

const preparedTraffic = prepared<PackedTraffic>('traffic');

function packTraffic({ pages, ...about }: SiteTraffic): PackedTraffic {
  const hosts = new Map([...new Set(pages.map(({ host }) => host))].map((host, place) => [host, place]));
  const columns = [
    pages.map(({ id }) => id),
    pages.map(({ traffic }) => traffic),
    pages.map(({ host }) => hosts.get(host)!),
    pages.map(({ spellings }) => spellings.length - 1),
  ];
  return {
    ...about,
    paths: pages.map(({ spellings }) => spellings[0]).join(SEPARATOR),
    hosts: [...hosts.keys()],
    base64: packColumns(columns.map((values) => new Float64Array(values))).toString('base64'),
  };
}

function unpackTraffic({ paths, hosts, base64, ...about }: PackedTraffic): SiteTraffic {
  const firsts = paths ? paths.split(SEPARATOR) : [];
  const columns = newColumns(4, firsts.length);
  unpackColumns(Buffer.from(base64, 'base64'), firsts.length, columns);
  const [ids, traffic, hostPlaces, hasTwin] = columns;
  const pages = firsts.map((path, at) => ({
    id: ids![at]! | 0,
    host: hosts[hostPlaces![at]!]!,
    spellings: hasTwin![at] ? [path, `${path}/`] : [path],
    traffic: traffic![at]!,
  }));
  return { ...about, pages };
}

/** Each page's traffic over the last 30 days, or over the import's period where data is not daily. */
export async function loadTraffic(site: Site, preferred?: SiteTraffic['metric']): Promise<SiteTraffic | null> {
  if (preferred) return sumTraffic(site, preferred);
  const stored = await preparedTraffic.load(site, FORMAT);
  if (stored) return unpackTraffic(stored);
  const summed = await sumTraffic(site);
  if (summed) await preparedTraffic.store(site, packTraffic(summed), FORMAT);
  return summed;
}

import { consistentRead } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { planReport } from '@/lib/analysis/report-plan';
import { isActive } from '@/lib/analysis/roll-up';
import { withSlash } from '@/lib/analysis/urls';
import type { PageTraffic, SiteTraffic } from '@/lib/traffic/pure/suggestions/traffic';
import { newColumns, packColumns, unpackColumns } from '@/lib/data/facts/columns';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { prepared } from '@/lib/data/facts/prepared';
import { loadPageSums } from '@/lib/traffic/reports/load-page-sums';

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
    const weighed = pages.filter(isActive).map(({ id, host, spellings, aliases, current }) => ({
      id,
      host,
      spellings,
      aliases,
      traffic: current[chosen.metric] ?? 0,
    }));
    return {
      metric: chosen.metric,
      period: chosen.sums.window.period,
      pages: weighed.sort((a, b) => b.traffic - a.traffic),
    };
  });
}

/** A few long strings are read back far faster than a list for each page. */
interface PackedTraffic extends Omit<SiteTraffic, 'pages'> {
  /** Each page's first spelling, then a separator that no path holds, since Postgres cannot. */
  paths: string;
  count: number;
  hosts: string[];
  /** By page id, for the few pages that have any. */
  aliases: Record<number, PageTraffic['aliases']>;
  /** Packed columns: id, traffic, place among `hosts`, and whether a second spelling adds a slash. */
  base64: string;
}

const SEPARATOR = '\0';
const FORMAT = 'format 3';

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
    paths: pages.map(({ spellings }) => spellings[0] + SEPARATOR).join(''),
    count: pages.length,
    hosts: [...hosts.keys()],
    aliases: Object.fromEntries(pages.filter(({ aliases }) => aliases).map(({ id, aliases }) => [id, aliases])),
    base64: packColumns(columns.map((values) => new Float64Array(values))).toString('base64'),
  };
}

/** `pages` can be walked any number of times, most visited first. */
type StreamedTraffic = Omit<SiteTraffic, 'pages'> & { pages: Iterable<PageTraffic> };

function unpackTraffic({ paths, hosts, aliases, base64, count, ...about }: PackedTraffic): StreamedTraffic {
  const columns = newColumns(4, count);
  unpackColumns(Buffer.from(base64, 'base64'), count, columns);
  const [ids, traffic, hostPlaces, hasTwin] = columns;
  function* eachPage(): Generator<PageTraffic> {
    for (let at = 0, start = 0; at < count; at++) {
      const path = paths.slice(start, paths.indexOf(SEPARATOR, start));
      start += path.length + 1;
      const spellings = hasTwin![at] ? [path, withSlash(path)] : [path];
      const id = ids![at]! | 0;
      yield { id, host: hosts[hostPlaces![at]!]!, spellings, aliases: aliases[id], traffic: traffic![at]! };
    }
  }
  return { ...about, pages: { [Symbol.iterator]: eachPage } };
}

/** A pattern is previewed again at each keystroke, so a large site's pages are kept until another's are asked for. */
let lastLarge: { version: string; traffic: StreamedTraffic } | undefined;
const LARGE = 2000;

/** As `loadTraffic`, a page at a time: keeping tens of thousands costs more than matching them. */
export async function streamTraffic(site: Site): Promise<StreamedTraffic | null> {
  const version = `${site.id} ${site.dataVersion}`;
  if (lastLarge?.version === version) return lastLarge.traffic;
  const stored = await preparedTraffic.load(site, FORMAT);
  if (stored) {
    const traffic = unpackTraffic(stored);
    if (stored.count >= LARGE) lastLarge = { version, traffic };
    return traffic;
  }
  const summed = await sumTraffic(site);
  if (summed) await preparedTraffic.store(site, packTraffic(summed), FORMAT);
  return summed;
}

/** Each page's traffic over the last 30 days, or over the import's period where data is not daily. */
export async function loadTraffic(site: Site, preferred?: SiteTraffic['metric']): Promise<SiteTraffic | null> {
  const found = await (preferred ? sumTraffic(site, preferred) : streamTraffic(site));
  return found && { ...found, pages: [...found.pages] };
}

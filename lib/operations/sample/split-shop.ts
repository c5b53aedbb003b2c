import { countryLabel, deviceLabel, ORGANIC_SEARCH } from '@/lib/analysis/filter';
import { addDays } from '@/lib/analysis/periods';
import { seededRandom, type Random } from '@/lib/analysis/random';
import type { FactRow } from '@/lib/data/facts/fact-row';
import type { FactBatch } from '@/lib/data/facts/write-facts';
import type { ShopData } from './generate-shop';

const SEED = 11;

/** The default period and the one before it. Splitting every page's whole history would take ten times as long. */
const DETAILED_DAYS = 56;

const AUDIENCE = [
  { country: 'US', device: 'mobile', share: 0.32 },
  { country: 'US', device: 'desktop', share: 0.18 },
  { country: 'US', device: 'tablet', share: 0.04 },
  { country: 'CA', device: 'mobile', share: 0.11 },
  { country: 'CA', device: 'desktop', share: 0.06 },
  { country: 'GB', device: 'mobile', share: 0.09 },
  { country: 'GB', device: 'desktop', share: 0.05 },
  { country: 'DE', device: 'mobile', share: 0.06 },
  { country: 'DE', device: 'desktop', share: 0.04 },
  { country: 'AU', device: 'mobile', share: 0.05 },
];

/** By medium. */
const CHANNELS: Record<string, string> = {
  organic: ORGANIC_SEARCH,
  '(none)': 'Direct',
  email: 'Email',
  'ai-assistant': 'AI Assistant',
};

/** Whole parts that add up exactly. Chance decides the rounding, so that small counts reach small segments too. */
function shareOut(count: number, chance: number): number[] {
  let [reached, given] = [0, 0];
  return AUDIENCE.map(({ share }, at) => {
    reached += share;
    const upTo = at === AUDIENCE.length - 1 ? count : Math.floor(count * reached + chance);
    const part = upTo - given;
    given = upTo;
    return part;
  });
}

/** A row for each of the audience, in its order. */
function splitSearch(random: Random, { start, end, page, term, position, ...row }: FactRow): FactRow[] {
  const clicks = shareOut(row.clicks!, random.uniform());
  const unclicked = shareOut(Math.max(0, row.impressions! - row.clicks!), random.uniform());
  return AUDIENCE.map(({ country, device }, at) => {
    return {
      start,
      end,
      page,
      term,
      position,
      country,
      device,
      clicks: clicks[at],
      impressions: clicks[at]! + unclicked[at]!,
    };
  });
}

function splitLanding(random: Random, { start, end, page, term, ...row }: FactRow): FactRow[] {
  const channel = CHANNELS[term!.split(' / ')[1]!];
  const chance = random.uniform();
  const [engaged, keyEvents] = [shareOut(row.engagedSessions!, chance), shareOut(row.keyEvents!, chance)];
  const bounced = shareOut(row.sessions! - row.engagedSessions!, random.uniform());
  return AUDIENCE.flatMap(({ country, device }, at) => {
    const sessions = engaged[at]! + bounced[at]!;
    if (sessions === 0 && keyEvents[at] === 0) return [];
    return {
      start,
      end,
      page,
      term,
      country,
      device,
      channel,
      sessions,
      engagedSessions: engaged[at],
      keyEvents: keyEvents[at],
      revenue: keyEvents[at]! && (row.revenue! * keyEvents[at]!) / row.keyEvents!,
    };
  });
}

/** On the days that pages are split, a segment's clicks are those of its pages. */
function withClicksOf(pages: FactRow[], site: FactRow[]): FactRow[] {
  const segmentDay = ({ start, country, device }: FactRow): string => `${start} ${country} ${device}`;
  const bySegmentDay = Map.groupBy(pages, segmentDay);
  return site.map((row) => {
    const own = bySegmentDay.get(segmentDay(row));
    return own ? { ...row, clicks: own.reduce((sum, { clicks }) => sum + clicks!, 0) } : row;
  });
}

const keyOf = ({ start, page }: FactRow): string => `${start} ${page}`;

/** A page's views follow the sessions that landed on it, or the day's where none did. */
function splitViews(views: FactRow[], landings: FactRow[]): FactRow[] {
  const [byPage, byDay] = [Map.groupBy(landings, keyOf), Map.groupBy(landings, ({ start }) => start)];
  return views.flatMap((row) => {
    const own = byPage.get(keyOf(row)) ?? byDay.get(row.start) ?? [];
    const total = own.reduce((sum, { sessions }) => sum + sessions!, 0);
    let [reached, given] = [0, 0];
    return own.flatMap(({ country, device, channel, sessions }) => {
      reached += sessions!;
      const part = Math.round((row.views! * reached) / total) - given;
      given += part;
      return part > 0 ? { ...row, country, device, channel, views: part } : [];
    });
  });
}

/** The shop's traffic by country, device and channel. Each dataset adds up to the one that it splits. */
export function splitShop(shop: ShopData, end: string): Pick<FactBatch, 'dataset' | 'splitBy' | 'rows'>[] {
  const random = seededRandom(SEED);
  const first = addDays(end, 1 - DETAILED_DAYS);
  const recent = (rows: FactRow[]): FactRow[] => rows.filter(({ start }) => start >= first);
  const searches = (rows: FactRow[]): FactRow[] =>
    rows.flatMap((row) => splitSearch(random, row)).filter(({ impressions }) => impressions);
  const pages = searches(recent(shop.searchPages));
  const site = withClicksOf(pages, searches(shop.searchSite));
  const landings = recent(shop.analyticsLandings).flatMap((row) => splitLanding(random, row));
  const views = splitViews(recent(shop.analyticsPages), landings);
  const named = (nameOf: (row: FactRow) => string): FactRow[] => site.map((row) => ({ ...row, term: nameOf(row) }));
  const countries = new Map(AUDIENCE.map(({ country }) => [country, countryLabel(country)]));
  return [
    { dataset: 'searchCountries', rows: named(({ country }) => countries.get(country!)!) },
    { dataset: 'searchDevices', rows: named(({ device }) => deviceLabel(device!)) },
    { dataset: 'searchSiteBySegment', splitBy: ['country', 'device'], rows: site },
    { dataset: 'searchPagesBySegment', splitBy: ['country', 'device'], rows: pages },
    {
      dataset: 'searchQueryPagesBySegment',
      splitBy: ['country', 'device'],
      rows: searches(recent(shop.searchQueryPages)),
    },
    { dataset: 'analyticsLandingsBySegment', splitBy: ['country', 'device', 'channel'], rows: landings },
    { dataset: 'analyticsPagesBySegment', splitBy: ['country', 'device', 'channel'], rows: views },
  ];
}

import { daysOf, dayNumber, type Period } from '@/lib/analysis/periods';
import { seededRandom, type Random } from '@/lib/analysis/random';
import type { AnalyticsDataset, SearchDataset } from '@/lib/analysis/slices';
import type { FactRow } from '@/lib/data/facts/fact-row';
import { assistantPull, contestedQuery, searchEffect, trackedShare } from './planted-events';
import { shopSections, type ShopSection } from '@/lib/data/sample-shop/shop';

export type ShopData = Record<
  Exclude<SearchDataset | AnalyticsDataset, 'analyticsSources' | 'searchDevices' | 'searchCountries'>,
  FactRow[]
>;

interface ShopPage {
  path: string;
  section: ShopSection;
  queries: { text: string; demand: number; position: number }[];
}

interface Day extends Period {
  age: number;
  /** Weekday, season, growth and chance together. */
  level: number;
}

const SEED = 7;
const WEEKDAYS = [1.16, 1.04, 0.98, 0.96, 0.93, 0.88, 1.05];
/** Of a page's search traffic, this much again comes from queries that Google withholds. */
const WITHHELD = 0.4;
const ASSISTANTS = {
  'chatgpt.com / ai-assistant': 0.64,
  'perplexity.ai / ai-assistant': 0.16,
  'gemini.google.com / ai-assistant': 0.11,
  'claude.ai / ai-assistant': 0.09,
};

const ctrAt = (position: number): number => 0.3 / position ** 1.05 / (position > 10 ? 2 : 1);

function layOutPages(random: Random): ShopPage[] {
  return shopSections.flatMap((section) =>
    section.slugs.map((slug) => {
      const [size, rank] = [random.between(0.6, 1.5), random.between(...section.positions)];
      const queries = section.queries.map((form, index) => ({
        text: form.replace('{}', slug.replaceAll('-', ' ')),
        demand: (section.demand * size) / (1 + index * 1.5),
        position: Math.max(1, (slug === 'rain-shell-jacket' ? 4 : rank) * random.between(0.85, 1.2)),
      }));
      const path = slug ? `${section.folder}${slug}/` : '/';
      const contested = contestedQuery.positions[path];
      return {
        path,
        section,
        queries: contested ? [...queries, { text: contestedQuery.text, demand: 170, position: contested }] : queries,
      };
    }),
  );
}

function sumSearch(rows: FactRow[]): Required<Record<'clicks' | 'impressions' | 'position', number>> {
  const sum = (value: (row: FactRow) => number): number => rows.reduce((total, row) => total + value(row), 0);
  const impressions = sum((row) => row.impressions!);
  return {
    clicks: sum((row) => row.clicks!),
    impressions,
    position: impressions && sum((row) => row.position! * row.impressions!) / impressions,
  };
}

function searchDay(data: ShopData, random: Random, page: ShopPage, { start, end, age, level }: Day): FactRow {
  const effect = searchEffect(page.path, age);
  const results = page.queries.map((query): FactRow => {
    const position = Math.max(1, (query.position + effect.slip) * (1 + 0.05 * random.normal()));
    const impressions = random.poisson(query.demand * effect.demand * level);
    const clicks = Math.min(impressions, random.poisson(impressions * ctrAt(position) * effect.appeal));
    return { start, end, term: query.text, clicks, impressions, position };
  });
  for (const row of results.filter(({ impressions }) => impressions)) {
    data.searchQueries.push(row);
    data.searchQueryPages.push({ ...row, page: page.path });
  }
  const shown = sumSearch(results);
  const withheldClicks = random.poisson(shown.clicks * WITHHELD);
  const impressions = shown.impressions + Math.max(withheldClicks, random.poisson(shown.impressions * WITHHELD));
  return { start, end, page: page.path, clicks: shown.clicks + withheldClicks, impressions, position: shown.position };
}

/** In whole dollars. It differs by page and by day, without drawing on the chance that the traffic follows. */
function orderValue({ path }: ShopPage, day: string): number {
  return 48 + ((path.length * 37) % 70) + ((dayNumber(day) * 13 + path.length) % 30);
}

function landingsOf(random: Random, page: ShopPage, clicks: number, { start, end, age, level }: Day): FactRow[] {
  const usualClicks = page.queries.reduce((sum, query) => sum + query.demand * ctrAt(query.position), 0) * level;
  const means = {
    'google / organic': clicks * 0.94,
    'bing / organic': usualClicks * 0.08,
    '(direct) / (none)': usualClicks * (page.path === '/' ? 1.1 : 0.3),
    'newsletter / email': usualClicks * (dayNumber(start) % 7 === 5 ? 0.5 : 0.04),
    ...Object.fromEntries(
      Object.entries(ASSISTANTS).map(([source, share]) => [
        source,
        usualClicks * assistantPull(page.path, age) * share,
      ]),
    ),
  };
  return Object.entries(means).flatMap(([term, mean]) => {
    const sessions = random.poisson(mean * trackedShare(age));
    const engagedSessions = Math.min(sessions, Math.floor(sessions * page.section.engagement + random.uniform()));
    const keyEvents = random.poisson(sessions * page.section.keyEventRate);
    const revenue = keyEvents * orderValue(page, start);
    return sessions > 0 ? [{ start, end, page: page.path, term, sessions, engagedSessions, keyEvents, revenue }] : [];
  });
}

function addDay(data: ShopData, random: Random, pages: ShopPage[], day: Day): void {
  const period = { start: day.start, end: day.end };
  const byPage = pages.map((page) => searchDay(data, random, page, day));
  data.searchPages.push(...byPage.filter(({ impressions }) => impressions));
  // Two pages in one result are two impressions by page, and one for the site.
  const summed = sumSearch(byPage);
  const site = { ...summed, impressions: Math.round(summed.impressions * 0.96) };
  data.searchSite.push({ ...period, ...site });

  const landings = pages.map((page, index) => landingsOf(random, page, byPage[index]!.clicks!, day));
  const total = (rows: FactRow[], name: 'views' | 'sessions' | 'engagedSessions' | 'keyEvents' | 'revenue'): number =>
    rows.reduce((sum, row) => sum + row[name]!, 0);
  const all = landings.flat();
  const views: FactRow[] = [
    ...pages.map(({ path }, index) => ({
      ...period,
      page: path,
      views: total(landings[index]!, 'sessions') + random.poisson(total(landings[index]!, 'engagedSessions') * 1.4),
    })),
    { ...period, page: '/checkout/', views: random.poisson(total(all, 'keyEvents') * 2.3) },
  ].filter((row) => row.views);
  data.analyticsLandings.push(...all);
  data.analyticsPages.push(...views);
  data.analyticsSite.push({
    ...period,
    views: total(views, 'views'),
    sessions: total(all, 'sessions'),
    engagedSessions: total(all, 'engagedSessions'),
    keyEvents: total(all, 'keyEvents'),
    revenue: total(all, 'revenue'),
  });
}

/** Every dataset for each day of the period, consistent with one another in the way that Google's are. */
export function generateShop(period: Period): ShopData {
  const random = seededRandom(SEED);
  const pages = layOutPages(random);
  const data: ShopData = {
    searchSite: [],
    searchPages: [],
    searchQueries: [],
    searchQueryPages: [],
    analyticsSite: [],
    analyticsPages: [],
    analyticsLandings: [],
  };
  for (const date of daysOf(period)) {
    const age = dayNumber(period.end) - dayNumber(date);
    const season = 1 + 0.08 * Math.cos((2 * Math.PI * (age - 28)) / 364);
    const level = WEEKDAYS[new Date(date).getUTCDay()]! * season * Math.exp(-age / 1400) * (1 + 0.03 * random.normal());
    addDay(data, random, pages, { start: date, end: date, age, level });
  }
  return data;
}

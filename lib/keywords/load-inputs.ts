import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { figuresOf, totalOf } from '@/lib/analysis/figures';
import { formatCount } from '@/lib/analysis/format';
import { gatherKeywords, type KeywordRow } from './pure/gather';
import { mostSeenQueries } from '@/lib/traffic/reports/load-queries';
import { MAX_KEYWORDS } from './pure/methods';
import type { PlanInput } from './pure/plan/build-plan';
import type { Traffic } from './pure/plan/types';
import { distinctNotes, type Note } from '@/lib/analysis/notes';
import { lengthInDays, type Period } from '@/lib/analysis/periods';
import { planReport, type ReportPlan } from '@/lib/analysis/report-plan';
import { loadCrawledPages } from '@/lib/health/audit/crawled-pages';
import { brandMatcher } from '@/lib/traffic/diagnosis/brand';
import { loadRivalFacts } from '@/lib/traffic/diagnosis/rival-facts';
import { loadSiteCurve } from '@/lib/traffic/diagnosis/site-curve';
import { loadPageNames, loadTerms } from '@/lib/data/facts/load-names';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { sumFacts, type SummedRow } from '@/lib/data/facts/sum-facts';
import { loadImportedKeywords, loadImportedPages, type ImportedKeyword } from '@/lib/data/imports/load-lists';
import { PageDirectory } from './page-directory';
import type { RunOptions } from './run-options';
import { sampleKeywordList } from './sample-list';

export interface RunInputs extends PlanInput {
  /** What the clicks and impressions cover. */
  period: Period | null;
  notes: Note[];
}

type Windows = ReportPlan['windows'];

/** Longer than a report's 28 days, to reach the long tail. */
const DAYS = 91;
const DAYS_A_MONTH = 30.4;

export async function searchWindows(db: Database, site: Site): Promise<Windows> {
  return planReport(await loadSlices(db, site), { days: DAYS })?.windows ?? {};
}

function trafficOf(row: SummedRow): Traffic {
  const { clicks, impressions, position } = figuresOf(totalOf([row]));
  // Postgres adds fractions in no fixed order, and a run must repeat exactly.
  return { clicks, impressions, position: position === null ? null : Math.round(position * 1000) / 1000 };
}

/** The site's queries, the most seen first. One that only the query-and-page rows have takes its main page's figures. */
async function loadQueryRows(
  db: Database,
  site: Site,
  windows: Windows,
  directory: PageDirectory,
  termIds: number[] | undefined,
): Promise<KeywordRow[]> {
  const sum = (dataset: keyof Windows, ...by: ('page' | 'term')[]): Promise<SummedRow[]> =>
    sumFacts(db, site, windows[dataset]?.slices ?? [], by, by.includes('term') ? { termIds } : {});
  const mostSeen = (rows: SummedRow[]): SummedRow[] =>
    rows
      .filter(({ termId }) => termId)
      .sort((a, b) => b.impressions! - a.impressions! || a.termId! - b.termId! || a.pageId! - b.pageId!);
  const pairs = mostSeen(await sum('searchQueryPages', 'term', 'page'));
  const rows = [...mostSeen(await sum('searchQueries', 'term')), ...pairs];
  const searched = await sum('searchPages', 'page');
  const traffic = new Map(searched.map((row) => [row.pageId, trafficOf(row)]));
  const visited = [...rows, ...searched, ...(await sum('analyticsPages', 'page'))];
  const names = await loadPageNames(db, site, [...new Set(visited.flatMap(({ pageId }) => pageId ?? []))]);
  const { retired, markets } = await loadRivalFacts(db, site, windows, pairs);
  const pages = new Map(
    names.map((page) => [
      page.id,
      directory.addStored(page, { ...traffic.get(page.id), market: markets.get(page.id) }),
    ]),
  );
  for (const id of retired) if (pages.get(id)) directory.retire(pages.get(id)!.url);
  const texts = await loadTerms(db, site, [...new Set(rows.map(({ termId }) => termId!))]);
  return rows.map((row) => {
    const [page, own] = [pages.get(row.pageId ?? -1), trafficOf(row)];
    return { text: texts.get(row.termId!)!, ...own, ranking: page ? { ...page, ...own } : undefined };
  });
}

function listRows(
  { keyword: text, rankings, position, ...given }: ImportedKeyword,
  directory: PageDirectory,
): KeywordRow[] {
  const { volume, difficulty, intent, parentTopic } = given;
  const ranked = rankings.flatMap(({ url, position }) => {
    const page = directory.add(url);
    // A competitor's position says nothing of the site's.
    return page
      ? {
          text,
          position: page.isOwn ? position : null,
          ranking: { ...page, position, clicks: null, impressions: null },
        }
      : [];
  });
  return [{ text, volume, difficulty, intent, parentTopic, position: ranked.length > 0 ? null : position }, ...ranked];
}

/** The pages whose titles and headings are known, from imported crawls and from our own. */
export async function addDescribedPages(db: Database, site: Site, directory: PageDirectory): Promise<void> {
  const described = new Set<string | undefined>();
  for (const { url, title, h1, metaDescription: description, isIndexable } of await loadImportedPages(db, site)) {
    // A page's plain address comes first, and its sorted or tagged copies do not speak for it.
    if (url.includes('?') && described.has(directory.add(url)?.url)) continue;
    const page = directory.add(url, { title, h1, description });
    described.add(page?.url);
    if (page && isIndexable === false) directory.hide(page.url);
  }
  for (const { url, title, h1, description, isIndexable } of await loadCrawledPages(db, site)) {
    const page = directory.add(url, isIndexable ? { title, h1, description } : {});
    if (page && !isIndexable) directory.hide(page.url);
  }
}

/** Undefined where the site has no more than that. */
async function mostSeenTerms(db: Database, site: Site, windows: Windows, count: number): Promise<number[] | undefined> {
  const window = windows.searchQueries ?? windows.searchQueryPages;
  const rows = window ? await mostSeenQueries(db, site, window, {}, count + 1) : [];
  return rows.length > count ? rows.slice(0, count).map(({ id }) => Number(id)) : undefined;
}

/** Everything that a run reads from the database, in an order that depends on the data alone. */
export async function loadInputs(
  db: Database,
  site: Site,
  source: RunOptions['source'],
  sitemapUrls: string[],
  maxQueries?: number,
): Promise<RunInputs> {
  const windows = await searchWindows(db, site);
  const directory = new PageDirectory(site.host);
  const termIds = maxQueries ? await mostSeenTerms(db, site, windows, maxQueries) : undefined;
  const queries = await loadQueryRows(db, site, windows, directory, termIds);
  await addDescribedPages(db, site, directory);
  for (const url of sitemapUrls) directory.add(url);

  const list =
    source === 'queries'
      ? []
      : [...(await loadImportedKeywords(db, site)), ...(site.isSample ? sampleKeywordList() : [])];
  const listed = new Set(list.map(({ keyword }) => keyword.toLowerCase()));
  // A list takes the site's figures for its own keywords, even where the site's other queries are left out.
  const all = gatherKeywords([...queries, ...list.flatMap((entry) => listRows(entry, directory))]);
  let room = source === 'list' ? 0 : MAX_KEYWORDS - listed.size;
  const keywords = all.filter(({ text }) => listed.has(text.toLowerCase()) || room-- > 0);

  const window = windows.searchQueries ?? windows.searchQueryPages;
  const notes = distinctNotes(window?.slices.flatMap((slice) => slice.notes) ?? []);
  if (window?.filter)
    notes.push({ code: 'filtered', message: `The site’s queries come from a filtered export: ${window.filter}.` });
  if (source !== 'list' && keywords.length < all.length) {
    notes.push({
      code: 'capped',
      message: `The ${formatCount(all.length - keywords.length)} least seen queries were left out, to stay within a run’s limit.`,
    });
  }
  if (termIds)
    notes.push({
      code: 'capped',
      message: `This first plan covers the ${formatCount(termIds.length)} most seen queries. Start a run to cover more.`,
    });
  if (site.isSample && list.length > 0)
    notes.push({ code: 'sample_list', message: 'The volumes come from an invented keyword list.' });
  return {
    keywords,
    pages: directory.pages(),
    retired: directory.outOfSearch(),
    isBrand: brandMatcher(site),
    curve: (await loadSiteCurve(db, site, windows.searchQueries)).curve,
    months: (window ? lengthInDays(window.period) : DAYS) / DAYS_A_MONTH,
    period: window?.period ?? null,
    notes,
  };
}

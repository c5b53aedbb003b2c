import { datesBetween, noise, shift, sumBy, todayIn } from './dates';
import { propertyIndex } from './url-inspection';

const PACIFIC = 'America/Los_Angeles';
const SECTIONS = ['blog', 'products', 'guides'];
const FIELDS = ['clicks', 'impressions', 'weighted'];

export const pathOf = (index) => `/${SECTIONS[index % 3]}/page-${index}`;

const isFeed = (type) => type === 'discover' || type === 'googleNews';

const filtersIn = (groups = []) => groups.flatMap(({ filters }) => filters);

const passes = (cell, { dimension, operator, expression }) =>
  operator === 'equals'
    ? cell[dimension] === expression
    : new RegExp(expression).test(cell[dimension]) === { includingRegex: true, excludingRegex: false }[operator];

/** A Search Console property. `days` counts back from its last final day; `hasData` may leave some of them out. */
export function searchProperty(options = {}) {
  const property = {
    siteUrl: 'sc-domain:example.com',
    origin: 'https://www.example.com',
    permissionLevel: 'siteOwner',
    days: 4,
    rowsPerDay: 12,
    pageCount: 9,
    hasData: (_age) => true,
    /** Days between today in California and the last final day. */
    lag: 3,
    /** The most rows on one page, whatever is asked for. */
    pageCeiling: 25_000,
    /** This many requests for later pages see tied rows in another order. */
    reshuffles: 0,
    /** Added to each row's clicks, as when Google restates. */
    extraClicks: 0,
    spellsSnakeCase: false,
    /** Each day's `{page, clicks, impressions, query?, isSecondResult?}`, in place of generated ones. */
    results: undefined,
    /** The search types that it has besides `web`, each with its rows a day. */
    otherTypes: {},
    ...propertyIndex(),
    ...options,
  };
  const finalDay = () => shift(todayIn(PACIFIC), -property.lag);
  const anchor = finalDay();

  function oldestKept() {
    const date = new Date(todayIn(PACIFIC));
    date.setUTCMonth(date.getUTCMonth() - 16);
    return date.toISOString().slice(0, 10);
  }

  function cellsOn(date, type = 'web') {
    const age = (Date.parse(anchor) - Date.parse(date)) / 86_400_000;
    if (age >= property.days || date < oldestKept() || (age >= 0 && !property.hasData(age))) return [];
    const rowsPerDay = type === 'web' ? property.rowsPerDay : property.otherTypes[type];
    if (rowsPerDay === undefined) return [];
    const usual = { date, query: 'a query', device: 'MOBILE', country: 'usa' };
    if (property.results)
      return property.results.map((each) => ({ ...usual, ...each, weighted: each.impressions * 2 }));
    const withheld = 3;
    return Array.from({ length: rowsPerDay + withheld - (age & 1) }, (_, index) => {
      const impressions = 20 + noise(date, index, 80);
      return {
        date,
        query: index < withheld ? null : `query ${index}`,
        page: property.origin + pathOf(index % property.pageCount),
        device: ['DESKTOP', 'MOBILE', 'TABLET'][index % 3],
        country: ['usa', 'deu'][index % 2],
        clicks: noise(date, index, 4) + property.extraClicks,
        impressions,
        weighted: impressions * (1 + noise(date, index, 300) / 10),
      };
    });
  }

  function rowsFor({ startDate, endDate, dimensions = [], dimensionFilterGroups, type }, lastDay) {
    const dates = datesBetween(startDate, endDate < lastDay ? endDate : lastDay);
    const filters = filtersIn(dimensionFilterGroups);
    // By property, a search that shows two of its pages is one impression. Grouping or filtering by page makes it two.
    const isByPage = dimensions.includes('page') || filters.some(({ dimension }) => dimension === 'page');
    // Rare queries go missing from pages too, once those are split by country or device.
    const isSplit = dimensions.includes('country') || dimensions.includes('device');
    const losesRare = dimensions.includes('query') || (dimensions.includes('page') && isSplit && !isFeed(type));
    const shownOn = (date) =>
      cellsOn(date, type)
        .filter((cell) => (cell.query || !losesRare) && filters.every((each) => passes(cell, each)))
        .map((cell) => (cell.isSecondResult && !isByPage ? { ...cell, impressions: 0, weighted: 0 } : cell));
    // The lower limit is not in Google's documentation. Its users report it.
    const dailyCap = dimensions.includes('query') && !dimensions.includes('page') ? 5000 : 50_000;
    const top = (cells, cap) =>
      sumBy(cells, dimensions, FIELDS)
        .sort((a, b) => b.clicks - a.clicks)
        .slice(0, cap);
    if (dimensions.includes('date')) return dates.flatMap((date) => top(shownOn(date), dailyCap));
    return top(dates.flatMap(shownOn), dailyCap * dates.length);
  }

  function query(body) {
    const { startRow = 0, rowLimit = 1000, dataState = 'final', dimensions = [] } = body;
    if (rowLimit > 25_000 || !(body.startDate <= body.endDate)) return null;
    if (filtersIn(body.dimensionFilterGroups).some(({ expression }) => expression.length > 4096)) return null;
    // Google documents that a feed has no queries. That it refuses devices is reported by its users.
    if (isFeed(body.type) && dimensions.some((name) => name === 'query' || name === 'device')) return null;
    const all = rowsFor(body, dataState === 'all' ? todayIn(PACIFIC) : finalDay());
    if (startRow > 0 && !dimensions.includes('date') && property.reshuffles-- > 0)
      all.reverse().sort((a, b) => b.clicks - a.clicks);
    const rows = all
      .slice(startRow, startRow + Math.min(rowLimit, property.pageCeiling))
      .map(({ keys, clicks, impressions, weighted }) => ({
        keys,
        clicks,
        impressions,
        ctr: clicks / impressions,
        ...(!isFeed(body.type) && { position: weighted / impressions }),
      }));
    const isOpenEnded = dataState === 'all' && dimensions.includes('date') && body.endDate > finalDay();
    const metadata = {
      [property.spellsSnakeCase ? 'first_incomplete_date' : 'firstIncompleteDate']: shift(finalDay(), 1),
    };
    return { ...(rows.length > 0 && { rows }), responseAggregationType: 'auto', ...(isOpenEnded && { metadata }) };
  }

  /** What each dataset should add up to. */
  function truth(start = oldestKept(), end = finalDay(), keep = (_cell) => true, type = 'web') {
    const cells = datesBetween(start, end)
      .flatMap((date) => cellsOn(date, type))
      .filter(keep);
    const total = (some) => {
      const [{ clicks = 0, impressions = 0, weighted = 0 } = {}] = sumBy(some, [], FIELDS);
      return { clicks, impressions, position: Number((weighted / impressions).toFixed(6)) };
    };
    const [all, named] = [total(cells), total(cells.filter((cell) => cell.query))];
    return {
      searchSite: all,
      searchPages: all,
      searchDevices: all,
      searchCountries: all,
      searchQueries: named,
      searchQueryPages: named,
    };
  }

  return Object.assign(property, { finalDay, oldestKept, query, truth });
}

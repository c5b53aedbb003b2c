import { passes } from './analytics-filter';
import { datesBetween, noise, shift, sumBy, todayIn } from './dates';
import { pathOf } from './search-console';

const SOURCES = [
  ['google', 'organic', 'Organic Search'],
  ['(direct)', '(none)', 'Direct'],
  ['chatgpt.com', 'ai-assistant', 'AI Assistant'],
  ['', '(not set)', 'Unassigned'],
];
const METRICS = ['screenPageViews', 'sessions', 'engagedSessions', 'keyEvents', 'totalRevenue'];
const DIMENSIONS = [
  'date',
  'hostName',
  'pagePath',
  'pagePathPlusQueryString',
  'landingPage',
  'landingPagePlusQueryString',
  'sessionSource',
  'sessionMedium',
  'sessionDefaultChannelGroup',
  'countryId',
  'deviceCategory',
  'eventName',
];

/** A cell for each page of some like visits. The host and the path belong to the view, and the landing page to the visit. */
function cellsOfVisits(
  date,
  { pages, sessions, engaged = sessions, keyEvents = 0, revenue = 0, countryId = 'US' },
  visit,
) {
  const urls = pages.map((page) => new URL(page));
  return urls.map(({ hostname, pathname, search }, index) => ({
    date: date.replaceAll('-', ''),
    visit: `${date} ${visit}`,
    eventName: index === 0 ? ['session_start', 'page_view'] : ['page_view'],
    hostName: hostname,
    pagePath: pathname,
    pagePathPlusQueryString: pathname + search,
    landingPage: urls[0].pathname,
    landingPagePlusQueryString: urls[0].pathname + urls[0].search,
    sessionSource: 'google',
    sessionMedium: 'organic',
    sessionDefaultChannelGroup: 'Organic Search',
    countryId,
    deviceCategory: 'mobile',
    screenPageViews: sessions,
    sessions,
    engagedSessions: engaged,
    keyEvents: index === urls.length - 1 ? keyEvents : 0,
    totalRevenue: index === urls.length - 1 ? revenue : 0,
  }));
}

/** A cell's own events, each with its share of the figures. A sale is the key event `purchase`, and any other `sign_up`. */
function eventsOf(cell, index) {
  const none = { ...cell, visit: cell.visit ?? `cell ${index}`, screenPageViews: 0, keyEvents: 0, totalRevenue: 0 };
  const { screenPageViews, keyEvents, totalRevenue } = cell;
  return [
    ...[cell.eventName]
      .flat()
      .map((eventName) => ({ ...none, eventName, ...(eventName !== 'session_start' && { screenPageViews }) })),
    ...(keyEvents || totalRevenue
      ? [{ ...none, eventName: totalRevenue ? 'purchase' : 'sign_up', keyEvents, totalRevenue }]
      : []),
  ];
}

/** A session counts once in every row in which it has an event. */
function onceInEachRow(cells, dimensions) {
  const counted = new Set();
  return cells.map((cell) => {
    if (!cell.visit) return cell;
    const key = [cell.visit, ...dimensions.map((name) => cell[name])].join('\n');
    return counted.has(key) ? { ...cell, sessions: 0, engagedSessions: 0 } : counted.add(key) && cell;
  });
}

/** Nothing before a truncation's date or without one, and only some rows within its ranges. */
function served(cells, date, heldBack) {
  if (!heldBack) return cells;
  const { dataTruncationDate, dataTruncationDateRanges } = heldBack.dataTruncationReasons?.[0] ?? {};
  if (dataTruncationDateRanges?.some(({ startDate, endDate }) => startDate <= date && date <= endDate))
    return cells.slice(0, 1);
  return dataTruncationDateRanges || date >= dataTruncationDate ? cells : [];
}

/** A GA4 property. It serves today's unfinished figures too, as GA4 does. */
export function analyticsProperty(options = {}) {
  const property = {
    id: '1001',
    displayName: 'Example – GA4',
    streamUrl: 'https://www.example.com',
    timeZone: 'Pacific/Auckland',
    reportsTimeZone: true,
    currencyCode: 'EUR',
    /** The account's role has the restriction "No Revenue Metrics". */
    hidesRevenue: false,
    days: 6,
    rowsPerDay: 12,
    pageCount: 9,
    hostOf: (_page) => 'www.example.com',
    hasData: (_age) => true,
    pageCeiling: 250_000,
    /** Added to every report's metadata. */
    metadata: {},
    /** Folds each day's first cell into an `(other)` row that lacks even its date. */
    foldsIntoOther: false,
    /** Each day's `{pages, sessions, engaged?, keyEvents?, revenue?, countryId?}`, in place of generated ones. Key events and revenue are on the last page. */
    visits: undefined,
    /** Given a report's dimensions, the `{emptyReason}` or `{dataTruncationReasons}` with which it is held back. */
    holdsBack: (_dimensions) => undefined,
    ...options,
  };
  /** The last day whose visits have all been processed. Google gives 12 hours, and 24 for its largest properties. */
  const finalDay = () => shift(todayIn(property.timeZone, 24), -1);

  function cellsOn(date) {
    const age = (Date.parse(finalDay()) - Date.parse(date)) / 86_400_000;
    if (age >= property.days || date > todayIn(property.timeZone) || !property.hasData(age)) return [];
    if (property.visits) return property.visits.flatMap((each, index) => cellsOfVisits(date, each, index));
    return Array.from({ length: property.rowsPerDay }, (_, index) => {
      const [page, sessions] = [index % property.pageCount, 4 + noise(date, index, 20)];
      const [sessionSource, sessionMedium, sessionDefaultChannelGroup] = SOURCES[index % SOURCES.length];
      return {
        date: date.replaceAll('-', ''),
        hostName: property.hostOf(page),
        pagePath: pathOf(page),
        pagePathPlusQueryString: pathOf(page),
        landingPage: index === 1 ? '(not set)' : pathOf(page),
        landingPagePlusQueryString: index === 1 ? '(not set)' : pathOf(page),
        eventName: ['session_start', 'page_view'],
        sessionSource,
        sessionMedium,
        sessionDefaultChannelGroup,
        countryId: ['US', 'DE', 'US', 'DE', '(not set)'][index % 5],
        deviceCategory: ['desktop', 'mobile', 'tablet'][index % 3],
        isRare: index === 0,
        screenPageViews: sessions + noise(date, index, 9),
        sessions,
        engagedSessions: sessions - noise(date, index, 4),
        keyEvents: noise(date, index, 5) / 2,
        totalRevenue: index % 3 === 0 ? noise(date, index, 5) * 12.25 : 0,
      };
    });
  }

  function runReport({ dateRanges: [{ startDate, endDate }], limit = '10000', offset = '0', ...body }) {
    const [dimensions, metrics] = [body.dimensions, body.metrics].map((named = []) => named.map(({ name }) => name));
    const isKnown =
      dimensions.every((name) => DIMENSIONS.includes(name)) && metrics.every((name) => METRICS.includes(name));
    if (!isKnown || dimensions.length > 9 || !(startDate <= endDate) || startDate < '2015-08-14') return null;
    const folds = property.foldsIntoOther && dimensions.length > 1;
    const other = Object.fromEntries(DIMENSIONS.map((name) => [name, '(other)']));
    const heldBack = property.holdsBack(dimensions);
    const isByEvent = JSON.stringify([dimensions, body.dimensionFilter]).includes('"eventName"');
    const isHidden = property.hidesRevenue && metrics.includes('totalRevenue');
    const cells = datesBetween(startDate, endDate)
      .flatMap((date) => served(cellsOn(date), date, heldBack))
      .map((cell) => (folds && cell.isRare ? { ...cell, ...other } : cell))
      .flatMap((cell, index) => (isByEvent ? eventsOf(cell, index) : cell))
      .map((cell) => (isHidden ? { ...cell, totalRevenue: 0 } : cell))
      .filter((cell) => passes(cell, body.dimensionFilter));
    const all = sumBy(onceInEachRow(cells, dimensions), dimensions, metrics).filter(
      (row) => body.keepEmptyRows || metrics.some((name) => row[name] !== 0),
    );
    const largestBy = body.orderBys?.[0]?.metric?.metricName;
    if (largestBy) all.sort((a, b) => b[largestBy] - a[largestBy]);
    // Without orderBys, pages do not fit together.
    if (!body.orderBys && Number(offset) > 0) all.reverse();
    const rows = all
      .slice(Number(offset), Number(offset) + Math.min(Number(limit), property.pageCeiling))
      .map((row) => ({
        dimensionValues: row.keys.map((value) => ({ value })),
        metricValues: metrics.map((name) => ({ value: String(row[name]) })),
      }));
    const metadata = {
      ...(property.reportsTimeZone && { timeZone: property.timeZone }),
      currencyCode: property.currencyCode,
      ...(isHidden && {
        schemaRestrictionResponse: {
          activeMetricRestrictions: [{ metricName: 'totalRevenue', restrictedMetricTypes: ['REVENUE_DATA'] }],
        },
      }),
      ...(folds && { dataLossFromOtherRow: true }),
      ...heldBack,
      ...property.metadata,
    };
    return { ...(rows.length > 0 && { rows }), ...(all.length > 0 && { rowCount: all.length }), metadata };
  }

  /** What each dataset should add up to. */
  function truth(start = shift(finalDay(), -property.days), end = finalDay(), keep = (_cell) => true) {
    const [{ keys, screenPageViews: views, totalRevenue: revenue, ...counts }] = sumBy(
      datesBetween(start, end).flatMap(cellsOn).filter(keep),
      [],
      METRICS,
    );
    const visits = { ...counts, revenue };
    return { analyticsSite: { views, ...visits }, analyticsPages: { views }, analyticsLandings: visits };
  }

  return Object.assign(property, { finalDay, runReport, truth });
}

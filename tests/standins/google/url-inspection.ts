import { todayIn } from './dates';
import { faults } from './faults';

// Follows Google's reference for urlInspection.index.inspect and sitemaps.list. The wording of `coverageState` and of
// the errors is not in it, and is as its users report.

const fetched = {
  robotsTxtState: 'ALLOWED',
  indexingState: 'INDEXING_ALLOWED',
  pageFetchState: 'SUCCESSFUL',
  lastCrawlTime: '2026-12-01T08:15:00Z',
  crawledAs: 'MOBILE',
};
const neverFetched = {
  robotsTxtState: 'ROBOTS_TXT_STATE_UNSPECIFIED',
  indexingState: 'INDEXING_STATE_UNSPECIFIED',
  pageFetchState: 'PAGE_FETCH_STATE_UNSPECIFIED',
};
const excluded = (coverageState, rest = {}) => ({ verdict: 'NEUTRAL', coverageState, ...fetched, ...rest });

/** `indexStatusResult`s, given the inspected address and, for some, the one that Google prefers. */
const verdicts = {
  indexed: (url) => ({
    verdict: 'PASS',
    coverageState: 'Submitted and indexed',
    ...fetched,
    googleCanonical: url,
    userCanonical: url,
  }),
  noindex: () => excluded('Excluded by ‘noindex’ tag', { indexingState: 'BLOCKED_BY_META_TAG' }),
  robots: () =>
    excluded('Blocked by robots.txt', { robotsTxtState: 'DISALLOWED', pageFetchState: 'BLOCKED_ROBOTS_TXT' }),
  notFound: () => excluded('Not found (404)', { pageFetchState: 'NOT_FOUND' }),
  serverError: () => excluded('Server error (5xx)', { verdict: 'FAIL', pageFetchState: 'SERVER_ERROR' }),
  crawled: () => excluded('Crawled - currently not indexed'),
  redirect: (_url, to) => excluded('Page with redirect', { googleCanonical: to, userCanonical: to }),
  duplicate: (url, to) =>
    excluded('Duplicate, Google chose different canonical than user', { googleCanonical: to, userCanonical: url }),
  discovered: () => ({ verdict: 'NEUTRAL', coverageState: 'Discovered - currently not indexed', ...neverFetched }),
  unknown: () => ({ verdict: 'NEUTRAL', coverageState: 'URL is unknown to Google', ...neverFetched }),
  none: () => ({ verdict: 'VERDICT_UNSPECIFIED' }),
};

function isUnder(url, siteUrl) {
  if (!siteUrl.startsWith('sc-domain:')) return url.startsWith(siteUrl);
  const [{ hostname }, domain] = [new URL(url), siteUrl.slice('sc-domain:'.length)];
  return hostname === domain || hostname.endsWith(`.${domain}`);
}

/** What a property knows of its index. Every address is indexed until `setVerdict` or `usualVerdict` says otherwise. */
export function propertyIndex() {
  const planted = new Map();
  return {
    usualVerdict: (_url) => 'indexed',
    /** `name` is one of `verdicts`. */
    setVerdict: (url, name, preferred?) => void planted.set(url, verdicts[name](url, preferred)),
    planted,
    /** `{url, at, day}` for each inspection that counted. */
    inspections: [],
    /** Of today's 2,000, as by other tools. */
    spentElsewhere: 0,
    /** As the API gives them. An index may have `children`. */
    sitemaps: [],
  };
}

export function inspect(property, { inspectionUrl: url, siteUrl }) {
  if (!URL.canParse(url)) return faults.invalid;
  if (!property || !isUnder(url, siteUrl)) return faults.notInProperty;
  const [at, day] = [Date.now(), todayIn('America/Los_Angeles')];
  const today = property.inspections.filter((each) => each.day === day).length + property.spentElsewhere;
  if (today >= 2000 || property.inspections.filter((each) => each.at > at - 60_000).length >= 600)
    return [429, { error: { code: 429, message: `Quota exceeded for ${siteUrl}.`, status: 'RESOURCE_EXHAUSTED' } }];
  property.inspections.push({ url, at, day });
  const inspectionResultLink = `https://search.google.com/search-console/inspect?resource_id=${encodeURIComponent(siteUrl)}&id=${property.inspections.length}`;
  const indexStatusResult = property.planted.get(url) ?? verdicts[property.usualVerdict(url)](url);
  return [200, { inspectionResult: { inspectionResultLink, indexStatusResult } }];
}

export function listSitemaps({ sitemaps }, sitemapIndex) {
  const listed = sitemapIndex ? (sitemaps.find(({ path }) => path === sitemapIndex)?.children ?? []) : sitemaps;
  const sitemap = listed.map(({ children, ...given }) => ({
    lastSubmitted: '2026-11-02T10:00:00.000Z',
    lastDownloaded: '2026-12-01T06:30:00.000Z',
    isPending: false,
    isSitemapsIndex: Boolean(children),
    warnings: '0',
    errors: '0',
    ...given,
  }));
  return [200, sitemap.length > 0 ? { sitemap } : {}];
}

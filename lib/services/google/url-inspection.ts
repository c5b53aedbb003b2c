import { GoogleFailure, quotable, toFailure } from './failure';
import { searchConsoleApi } from './search-console';
import type { Send } from './session';

/** What Google's index holds of one address. It is no live test: the page may have changed since the last crawl. */
export interface Inspection {
  isIndexed: boolean;
  /** Google's own words, such as "Crawled - currently not indexed". */
  reason: string;
  /** Those of `robotsTxtState`, `indexingState` and `pageFetchState` that it gave. */
  states: string[];
  googleCanonical: string | null;
  declaredCanonical: string | null;
  lastCrawledAt: Date | null;
  /** The same inspection in Search Console. */
  link: string | null;
}

const isIndexedBy: Record<string, boolean | undefined> = { PASS: true, PARTIAL: true, NEUTRAL: false, FAIL: false };

/** Users report these words, and no hint of the day, once a property's 2,000 inspections are spent. */
const PROPERTY_QUOTA = /^Quota exceeded for (sc-domain|https?):/;

/** Google gives the start of 1970 for some pages that it has never crawled. */
export function momentOf(text: string | null | undefined): Date | null {
  const time = Date.parse(text ?? '');
  return time > 0 ? new Date(time) : null;
}

/** These are shown as links, and a declared canonical is whatever the page's author wrote. */
function webAddress(text: string | null | undefined): string | null {
  return text && /^https?:\/\//i.test(text) ? text.replaceAll('\0', '').slice(0, 4000).toWellFormed() : null;
}

/** Null where Google gave no verdict. `beforeEach` runs before every attempt, since a repeated one counts again. */
export async function inspectUrl(
  send: Send,
  { property, url }: { property: string; url: string },
  beforeEach: () => Promise<void>,
): Promise<Inspection | null> {
  const requestBody = { siteUrl: property, inspectionUrl: url, languageCode: 'en-US' };
  const { inspectionResult } = await send(async (options) => {
    await beforeEach();
    return searchConsoleApi()
      .urlInspection.index.inspect({ requestBody }, options)
      .catch((error: unknown) => {
        const failure = toFailure(error);
        throw PROPERTY_QUOTA.test(failure.message) ? new GoogleFailure('daily_quota', failure.message) : failure;
      });
  });
  const status = inspectionResult?.indexStatusResult ?? {};
  const isIndexed = isIndexedBy[status.verdict ?? ''];
  if (typeof isIndexed !== 'boolean') return null;
  return {
    isIndexed,
    reason: quotable(status.coverageState || (isIndexed ? 'Indexed' : 'Not indexed')),
    states: [status.robotsTxtState, status.indexingState, status.pageFetchState].flatMap((state) => state ?? []),
    googleCanonical: webAddress(status.googleCanonical),
    declaredCanonical: webAddress(status.userCanonical),
    lastCrawledAt: momentOf(status.lastCrawlTime),
    link: webAddress(inspectionResult?.inspectionResultLink),
  };
}

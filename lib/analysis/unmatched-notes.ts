import { formatPercent, plural } from './format';
import type { Note } from './notes';
import { pageLabel, type PageSums } from './report';
import { splitSpelling } from './urls';

const MIN_CLICKS = 20;
const MIN_SHARE = 0.1;

const clicksOf = (pages: PageSums[]): number => pages.reduce((sum, { current }) => sum + (current.clicks ?? 0), 0);

/** Says so where many clicks went to pages that GA4 has no row for. GA4's pages must be complete, and of the same days. */
export function unmatchedNotes(pages: PageSums[], siteHost: string): Note[] {
  const unmatched = pages.filter(({ current }) => current.clicks && !current.views && !current.sessions);
  const [lost, all] = [clicksOf(unmatched), clicksOf(pages)];
  if (lost < MIN_CLICKS || lost < all * MIN_SHARE) return [];
  const largest = unmatched.reduce((a, b) => (b.current.clicks! > a.current.clicks! ? b : a));
  const isMost = (holds: (page: PageSums) => boolean): boolean => clicksOf(unmatched.filter(holds)) * 2 > lost;
  const cause = isMost(({ spellings }) => splitSpelling(spellings[0]!)[1] !== '')
    ? 'Most are named by a parameter: export GA4 by “Page path + query string”.'
    : isMost(({ host }) => host !== siteHost)
      ? 'Most are on another host, and a GA4 path without one counts for the site’s own: add “Hostname” to the export.'
      : 'The GA4 tag may be missing there, or GA4 may know them by other addresses.';
  const message = `${plural(lost, 'click')} (${formatPercent(lost / all)}) went to ${plural(unmatched.length, 'page')} that GA4 has no row for, such as ${pageLabel(largest, siteHost).slice(0, 200)}. ${cause}`;
  return [{ code: 'unmatched_pages', message }];
}

import { totalOf } from '@/lib/analysis/figures';
import type { PageSums } from '@/lib/analysis/report';
import { clamp } from '@/lib/analysis/statistics';

/** What a visit to a page is worth. */
export interface PageValue {
  /** Against the site's average visit, by revenue where that is known, else by key events. */
  weight: number;
  /** For each visit that starts on the page. Null where it has too few to tell. */
  keyEventRate: number | null;
  revenueRate: number | null;
}

const UNKNOWN: PageValue = { weight: 1, keyEventRate: null, revenueRate: null };
/** Until it has more of its own, a page leans on the site's rate as if on this many key events. */
const PRIOR_EVENTS = 3;
const PRIOR_VISITS = 100;
const WEIGHT = { least: 0.2, most: 5 };

export function pageValuer(pages: PageSums[]): (page: PageSums | undefined) => PageValue {
  const site = totalOf(pages.map(({ current }) => current));
  const measure = site.revenue && site.revenue > 0 ? 'revenue' : 'keyEvents';
  if (!site.sessions || !site[measure]) return () => UNKNOWN;
  const siteRate = site[measure] / site.sessions;
  const priorVisits = Math.max(PRIOR_VISITS, site.keyEvents ? (PRIOR_EVENTS * site.sessions) / site.keyEvents : 0);
  return (page) => {
    const { sessions, keyEvents, revenue, [measure]: earned } = page?.current ?? site;
    if (!page || !sessions || earned === null) return UNKNOWN;
    const rate = (earned + siteRate * priorVisits) / (sessions + priorVisits);
    const isEnough = keyEvents === null ? sessions >= PRIOR_VISITS : keyEvents >= PRIOR_EVENTS;
    return {
      weight: clamp(rate / siteRate, WEIGHT.least, WEIGHT.most),
      keyEventRate: isEnough && keyEvents ? keyEvents / sessions : null,
      revenueRate: isEnough && revenue && revenue > 0 ? revenue / sessions : null,
    };
  };
}

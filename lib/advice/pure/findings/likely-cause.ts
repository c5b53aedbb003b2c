import type { Compared } from '@/lib/analysis/figures';
import { isFeed, isOfGoogleWeb } from '@/lib/analysis/surfaces';
import type { Coverage, Report } from '@/lib/analysis/report';
import { faultSplits } from '@/lib/analysis/reporting-faults';
import { movement, percent, phrase, position, type Phrase } from './phrase';
import { shiftOf, type TrafficMetric } from '@/lib/traffic/pure/shift';

export interface Lead {
  facts: Phrase;
  action: Phrase;
}

export const FEED_FALL = {
  cause: 'A feed shows most stories for a few days only, so this is most likely a story that ran its course.',
  step: 'No repair is needed unless new stories are no longer picked up either.',
};

const POSITION_SLIP = 1;
const NOTABLE_FALL = -0.15;

/** Which search figure moved with a fall in traffic, and so where to look first. */
export function leadForFall(figures: Compared, metric: TrafficMetric, coverage: Coverage, { surfaces }: Report): Lead {
  if (metric !== 'clicks') {
    return {
      facts: [],
      action: phrase`Check which traffic source fell, and that the pages still load and carry the GA4 tag.`,
    };
  }
  if (surfaces?.some(isFeed)) return { facts: phrase` ${FEED_FALL.cause}`, action: [FEED_FALL.step] };
  const general = {
    facts: [],
    action: phrase`Start with the pages that lost most: check that they load, are indexed and have not moved.`,
  };
  const { previous } = figures;
  if (!previous || !coverage.previous) return general;
  if (isOfGoogleWeb(surfaces) && faultSplits(coverage, coverage.previous)) return general;
  if (figures.impressions === 0) {
    return {
      facts: phrase` Google no longer shows it at all.`,
      action: phrase`Inspect the address in Search Console: it may have moved, be blocked or be marked noindex.`,
    };
  }

  if (
    figures.position !== null &&
    previous.position !== null &&
    figures.position - previous.position >= POSITION_SLIP
  ) {
    return {
      facts: phrase` Average position slipped from ${position(previous.position, { role: 'previous' })} to ${position(figures.position)}.`,
      action: phrase`Search the queries that lost most, see what now ranks above you, and update your pages to beat it.`,
    };
  }
  const impressions = shiftOf(figures, 'impressions');
  if (impressions && impressions.change <= NOTABLE_FALL) {
    return {
      facts: phrase` Impressions ${movement(impressions, 'impressions')}, with no real loss of rank.`,
      action: phrase`Compare with the same weeks last year to rule out the season, then check that the pages are still indexed.`,
    };
  }
  if (figures.ctr !== null && previous.ctr && figures.ctr / previous.ctr - 1 <= NOTABLE_FALL) {
    return {
      facts: phrase` Google showed the pages about as often, but CTR went from ${percent(previous.ctr, 'ctr', { role: 'previous' })} to ${percent(figures.ctr, 'ctr')}.`,
      action: phrase`Look at the live results for the main queries: a changed title, an AI Overview or new ads may be taking the clicks.`,
    };
  }
  return general;
}

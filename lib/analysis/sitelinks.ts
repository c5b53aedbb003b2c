import type { Ranked } from './ctr-curve';

const FIRST_PLACE = 1.5;
const MOST_SITELINKS = 6;
const SAME_PLACE = 0.25;
const MIN_CLICKS = 5;
/** The result itself is clicked at least this many times as often as a link under it. */
const CTR_LEAD = 3;
/** A link under a result is never shown without it. */
const MAX_IMPRESSIONS = 1.1;

/**
 * Whether, for one query, `other` is shown as part of the result for `main`. Google gives a sitelink the position of
 * its result, and under the first result sometimes the places that follow.
 */
export function isSitelinkOf(main: Ranked, other: Ranked): boolean {
  const below = other.position - main.position;
  const isFirst = main.position <= FIRST_PLACE;
  const isAlwaysBeside = other.impressions >= main.impressions * 0.8 && main.clicks >= main.impressions * 0.2;
  const reach = isFirst ? (isAlwaysBeside ? MOST_SITELINKS : 1) : SAME_PLACE;
  return (
    below <= reach &&
    below >= -Math.min(reach, 1) &&
    main.clicks >= MIN_CLICKS &&
    other.impressions <= main.impressions * MAX_IMPRESSIONS &&
    (other.clicks / other.impressions) * CTR_LEAD <= main.clicks / main.impressions
  );
}

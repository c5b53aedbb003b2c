import type { CtrCurve } from '@/lib/analysis/ctr-curve';
import type { Keyword } from '../keyword';
import { sumKnown } from '@/lib/analysis/statistics';
import type { Decision, PlannedGroup } from './types';

export interface Outlook {
  curve: CtrCurve;
  /** How many months the clicks and impressions cover. */
  months: number;
}

const MIN_DEMAND = 10;
const TOP_RESULTS = 3;
/** Where a new page, or one from beyond the first page, is assumed to land. */
const NEW_POSITION = 8;
const PLACES_GAINED = 2;

type Facts = Pick<PlannedGroup, 'mapping' | 'conflict' | 'intent' | 'volume' | 'impressions' | 'position'>;

export function decide(group: Facts): Decision {
  const { volume, impressions } = group;
  const isSlight = (volume ?? impressions) !== null && Math.max(volume ?? 0, impressions ?? 0) < MIN_DEMAND;
  if (isSlight || group.intent === 'navigational') return 'deprioritise';
  // Pages that are to be told apart both stay, so nothing is consolidated.
  if (group.conflict) return group.conflict.remedy === 'differentiate' ? 'optimise' : 'consolidate';
  if (group.mapping === 'gap') return 'create';
  return group.mapping === 'weak' || (group.position ?? 0) > TOP_RESULTS ? 'optimise' : 'deprioritise';
}

/** Monthly searches times the rise in the site's own CTR from where each keyword is to where it could be. */
export function estimateClicks(keywords: Keyword[], { curve, months }: Outlook): number | null {
  const gain = sumKnown(
    keywords.map(({ volume, impressions, position }) => {
      const monthly = volume ?? (impressions === null ? null : impressions / months);
      const hoped = curve(Math.max(1, Math.min(NEW_POSITION, (position ?? Infinity) - PLACES_GAINED)));
      return monthly === null || hoped === null
        ? null
        : monthly * (hoped - (position === null ? 0 : (curve(position) ?? 0)));
    }),
  );
  return gain === null ? null : Math.round(gain);
}

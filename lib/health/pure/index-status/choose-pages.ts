export interface Candidate {
  key: string;
  /** Edited since Google last read it, or just dropped from the index. */
  hasChanged: boolean;
  /** Clicks lost of late, where that is a fall. Otherwise 0. */
  lostClicks: number;
  isConversion: boolean;
  clicks: number;
  impressions: number;
  /** Lately added to the sitemap, and not yet known to be indexed. */
  isNewInSitemap: boolean;
  /** In milliseconds. Null if Google was never asked. */
  checkedAt: number | null;
}

/** The part of a day's budget that one group may take ahead of the next, so that none starves those after it. */
const GROUP_SHARES = { moved: 0.35, conversion: 0.1, top: 0.2, fresh: 0.2 };

const byWorth = (a: Candidate, b: Candidate): number => b.clicks - a.clicks || b.impressions - a.impressions;

const longestUnasked = (a: Candidate, b: Candidate): number => (a.checkedAt ?? 0) - (b.checkedAt ?? 0) || byWorth(a, b);

/** A fall of a third that chance would seldom give, or the loss of nearly all impressions. */
export function lostClicksOf(now: { clicks: number; impressions: number }, before: typeof now): number {
  const lost = before.clicks - now.clicks;
  const hasFallen = lost >= before.clicks / 3 && lost >= 2 * Math.sqrt(before.clicks + now.clicks);
  const hasVanished = before.impressions >= 30 && now.impressions <= before.impressions / 10;
  return hasFallen || hasVanished ? Math.max(lost, Number(hasVanished)) : 0;
}

/** The pages to ask about, in order: changed or fallen, conversion pages, top pages, new in the sitemap, then the rest in turn. */
export function choosePages(candidates: Candidate[], budget: number): string[] {
  const chosen = new Set<string>();
  function take(share: number, belongs: (page: Candidate) => boolean, order: typeof byWorth): void {
    const group = candidates.filter((page) => !chosen.has(page.key) && belongs(page)).sort(order);
    for (const { key } of group.slice(0, Math.min(Math.ceil(budget * share), budget - chosen.size))) chosen.add(key);
  }
  const stake = ({ clicks, lostClicks }: Candidate): number => Math.max(clicks, lostClicks);
  // Taken in turn where there are too many, as after a change to a template.
  const dayAsked = ({ checkedAt }: Candidate): number => Math.floor((checkedAt ?? 0) / 86_400_000);
  take(
    GROUP_SHARES.moved,
    (page) => page.hasChanged || page.lostClicks > 0,
    (a, b) => dayAsked(a) - dayAsked(b) || stake(b) - stake(a),
  );
  take(GROUP_SHARES.conversion, (page) => page.isConversion, longestUnasked);
  take(GROUP_SHARES.top, (page) => page.clicks > 0, byWorth);
  take(GROUP_SHARES.fresh, (page) => page.isNewInSitemap, longestUnasked);
  take(1, () => true, longestUnasked);
  return [...chosen];
}

// What happens to the shop. `age` counts days back from the newest day, so the sample always has news.

export interface SearchEffect {
  demand: number;
  /** Added to the position. */
  slip: number;
  appeal: number;
}

const slippedGuides = [
  'how-to-choose-a-tent',
  'sleeping-bag-temperature-ratings',
  'how-to-pack-a-backpack',
  'camp-stove-fuel-types',
];

export const retitling = {
  age: 44,
  title: 'Rewrote the titles of three products',
  slugs: ['titanium-stove', 'down-sleeping-bag', 'camping-hammock'],
};

/** A collection and a post that Google shows in turn for one query. */
export const contestedQuery = {
  text: 'best tent for backpacking',
  positions: { '/collections/tents/': 5.5, '/journal/repairing-a-torn-tent/': 11 } as Record<string, number>,
};

export function searchEffect(path: string, age: number): SearchEffect {
  const effect = { demand: 1, slip: 0, appeal: 1 };
  // Rivals overtake half of the buying guides.
  if (age < 23 && slippedGuides.some((slug) => path.includes(slug))) effect.slip = 5;
  // Demand for winter gear takes off.
  if (age < 30 && /collections\/(winter|snowshoes|hiking-boots)/.test(path))
    effect.demand = 1 + Math.min(1, (30 - age) / 12);
  // One product has always had a title that nobody clicks.
  if (path.includes('rain-shell-jacket')) Object.assign(effect, { demand: 3, appeal: 0.2 });
  // New titles work.
  if (age < retitling.age && retitling.slugs.some((slug) => path.includes(slug))) effect.appeal = 1.35;
  // An old post slowly sinks.
  if (path.includes('one-pot')) Object.assign(effect, { demand: 1.5, slip: Math.max(0, 120 - age) / 22 - 8 });
  // Hiring ends, which the vanity filter keeps out of the red flags.
  if (age < 28 && path.startsWith('/careers/')) effect.demand = 0.15;
  // A journal post is widely shared for a week.
  if (age >= 200 && age < 207 && path.includes('night-sky')) effect.demand = 30;
  return effect;
}

/** Visits from AI assistants per search click: growing all along, and sharply for guides of late. */
export function assistantPull(path: string, age: number): number {
  const base = 0.012 + 0.04 * Math.exp(-age / 200);
  return path.startsWith('/guides/') ? base * (age < 26 ? 7 : 2.5) : base;
}

/** The share of visits that GA4 records. A release once broke its tag for four days. */
export function trackedShare(age: number): number {
  return age >= 131 && age < 135 ? 0.06 : 1;
}

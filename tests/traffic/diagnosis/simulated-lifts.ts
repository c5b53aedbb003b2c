import { estimateLift } from '@/lib/traffic/pure/lift';
import { seededRandom } from '@/lib/analysis/random';

/**
 * One generated site's estimate. Pages differ in size, share a season, and each wander by themselves. With `together`,
 * the changed pages also share weekly swings that the others do not have.
 */
export function simulateLift(seed, { effect = 0, together = 0 } = {}) {
  const random = seededRandom(seed);
  const weekly = (size) => Array.from({ length: 12 }, () => Math.exp(size * random.normal()));
  const [season, shared] = [weekly(0.12), weekly(together)];
  const page = (isChanged) => {
    let level = Math.exp(3.8 + 0.9 * random.normal());
    const clicks = season.map((factor, week) => {
      level *= Math.exp(0.04 * random.normal());
      const own = isChanged ? shared[week] * (week >= 8 ? 1 + effect : 1) : 1;
      return random.poisson(level * factor * own * Math.exp(0.08 * random.normal()));
    });
    return { before: clicks.slice(0, 8), after: clicks.slice(8) };
  };
  const pages = (count, isChanged) => Array.from({ length: Math.round(count) }, () => page(isChanged));
  return estimateLift(pages(random.between(1, 12), true), pages(random.between(15, 120), false));
}

export function coverage(runs, options = {}) {
  const covers = ({ low, high }) => low <= (options.effect ?? 0) && (options.effect ?? 0) <= high;
  return Array.from({ length: runs }, (_, seed) => simulateLift(seed, options)).filter(covers).length / runs;
}

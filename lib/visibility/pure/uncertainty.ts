// Answers to one prompt resemble each other, so the prompt, not the answer, is the unit of evidence.
import { clamp, deviation, mean, sum } from '@/lib/analysis/statistics';

/** Of some answers, how many named the brand. */
export interface Tally {
  named: number;
  answers: number;
}

/** In points of the visibility score, at 95%. */
export interface Interval {
  low: number;
  high: number;
}

export interface Change extends Interval {
  points: number;
  /** Those with answers from the same engine in both periods. */
  prompts: number;
  verdict: 'up' | 'down' | 'noise';
}

const Z = 1.959964;
const FEW_DEGREES = [12.706, 4.303, 3.182, 2.776, 2.571];
const MIN_PAIRED_PROMPTS = 3;

/** Student's t at 97.5%: from a table, then by its Cornish-Fisher series. */
function tQuantile(degrees: number): number {
  const series =
    Z +
    (Z ** 3 + Z) / (4 * degrees) +
    (5 * Z ** 5 + 16 * Z ** 3 + 3 * Z) / (96 * degrees ** 2) +
    (3 * Z ** 7 + 19 * Z ** 5 + 17 * Z ** 3 - 15 * Z) / (384 * degrees ** 3);
  return FEW_DEGREES[degrees - 1] ?? series;
}

/** Wilson's interval on the effective sample size that the cluster-robust variance implies. Null for one prompt. */
export function scoreInterval(prompts: Tally[]): Interval | null {
  const count = prompts.length;
  if (count < 2) return null;
  const answers = sum(prompts.map((prompt) => prompt.answers));
  const share = sum(prompts.map((prompt) => prompt.named)) / answers;
  const residuals = sum(prompts.map((prompt) => (prompt.named - share * prompt.answers) ** 2));
  const variance = ((count / (count - 1)) * residuals) / answers ** 2;
  // With all answers alike nothing shows how much repeats add, so each prompt counts once.
  const size = share === 0 || share === 1 ? count : Math.min(answers, (share * (1 - share)) / variance);

  const spread = tQuantile(count - 1) ** 2 / size;
  const centre = (share + spread / 2) / (1 + spread);
  const margin = Math.sqrt(spread * share * (1 - share) + spread ** 2 / 4) / (1 + spread);
  return { low: 100 * clamp(centre - margin, 0, share), high: 100 * clamp(centre + margin, share, 1) };
}

/**
 * A paired t-test over prompts. Each prompt gives its engines' tallies before and now, so that a prompt or engine
 * that came or went cannot pass for a change.
 */
export function pairedChange(prompts: [before: Tally, now: Tally][][]): Change | null {
  if (prompts.length < MIN_PAIRED_PROMPTS) return null;
  const shareOf = ({ named, answers }: Tally): number => named / answers;
  const differences = prompts.map((pairs) => mean(pairs.map(([before, now]) => shareOf(now) - shareOf(before))));
  const chanceVariance = ([before, now]: [Tally, Tally]): number => {
    const pooled = (before.named + now.named) / (before.answers + now.answers);
    return pooled * (1 - pooled) * (1 / before.answers + 1 / now.answers);
  };
  // A few prompts can move in step by luck, which leaves no spread between them to measure.
  const chance = mean(prompts.map((pairs) => mean(pairs.map(chanceVariance)) / pairs.length));
  const error = Math.sqrt(Math.max(deviation(differences) ** 2, chance) / prompts.length);

  const [points, margin] = [100 * mean(differences), 100 * tQuantile(prompts.length - 1) * error];
  const verdict = Math.abs(points) <= margin ? 'noise' : points > 0 ? 'up' : 'down';
  const [low, high] = [Math.max(-100, points - margin), Math.min(100, points + margin)];
  return { points, low, high, prompts: prompts.length, verdict };
}

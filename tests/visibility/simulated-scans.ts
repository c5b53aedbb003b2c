import { seededRandom } from '@/lib/analysis/random';
import { pairedChange, scoreInterval } from '@/lib/visibility/pure/uncertainty';

/** Prompts differ widely in their chance of a mention, around a true score of 1 in 3. `gain` is added later on. */
export function simulateScans({ prompts, answersEach = 12, gain = 0, runs }) {
  const random = seededRandom(prompts);
  const tally = (chance) => ({
    answers: answersEach,
    named: Array.from({ length: answersEach }).filter(() => random.uniform() < chance).length,
  });
  const counts = { covered: 0, coveredIfIndependent: 0, called: 0 };
  for (let run = 0; run < runs; run += 1) {
    const chances = Array.from({ length: prompts }, () => random.uniform() ** 2);
    const before = chances.map(tally);
    const { low, high } = scoreInterval(before);
    const share = before.reduce((sum, { named }) => sum + named, 0) / (prompts * answersEach);
    const change = pairedChange(chances.map((chance, index) => [[before[index], tally(chance + gain)]]));
    counts.covered += Number(low <= 100 / 3 && 100 / 3 <= high);
    counts.coveredIfIndependent += Number(
      Math.abs(share - 1 / 3) <= 1.96 * Math.sqrt((share * (1 - share)) / (prompts * answersEach)),
    );
    counts.called += Number(change.verdict !== 'noise');
  }
  return Object.fromEntries(Object.entries(counts).map(([name, count]) => [name, count / runs]));
}

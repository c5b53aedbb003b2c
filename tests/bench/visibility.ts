// Mention detection beside plain substring matching. With --wrong it lists the answers that it gets wrong.
import { byMatcher, bySubstring, labelledSets, score, scoreRanks } from '../visibility/score-mentions';
import { simulateScans } from '../visibility/simulated-scans';

const shown = ({ precision, recall, f1 }) =>
  `F1 ${f1.toFixed(3)} (precision ${precision.toFixed(3)}, recall ${recall.toFixed(3)})`;

for (const { name, answers } of labelledSets) {
  const ours = score(answers, byMatcher);
  console.log(`${name}, ${answers.length} answers: ${shown(ours)}; substring ${shown(score(answers, bySubstring))}`);
  const { ranked, wrong } = scoreRanks(answers);
  if (ranked.length > 0) console.log(`  position right in ${ranked.length - wrong.length} of ${ranked.length}`);
  if (process.argv.includes('--wrong')) for (const answer of ours.wrong) console.log(`  ${JSON.stringify(answer)}`);
}

// Do the score's intervals hold what they promise? Twelve answers a prompt, 4,000 simulated scans a row.
const percent = (share) => `${(100 * share).toFixed(1)}%`;
for (const prompts of [5, 20, 50]) {
  const { covered, coveredIfIndependent, called } = simulateScans({ prompts, runs: 4000 });
  const found = simulateScans({ prompts, gain: 0.1, runs: 4000 }).called;
  console.log(
    `${prompts} prompts: intervals cover ${percent(covered)} (${percent(coveredIfIndependent)} with answers taken as independent); false changes ${percent(called)}; a 10-point rise found ${percent(found)}`,
  );
}

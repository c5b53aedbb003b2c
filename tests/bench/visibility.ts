// Mentions and positions beside their baselines. --tuning leaves out the held-out half, and --wrong lists the faults
// in every set but that one.
import { hasRealExports } from '../support/real-exports';
import { byMatcher, bySubstring, labelledSets, mentionOf, score, scoreRanks } from '../visibility/score-mentions';
import { earlierMatcher, realCases, scorePositions } from '../visibility/score-real-answers';
import { simulateScans } from '../visibility/simulated-scans';

const shown = ({ precision, recall, f1 }) =>
  `F1 ${f1.toFixed(3)} (precision ${precision.toFixed(3)}, recall ${recall.toFixed(3)})`;

const percent = (share) => `${(100 * share).toFixed(1)}%`;

function printRealAnswers(half) {
  const cases = realCases(half);
  console.log(`Real answers, ${half} half, ${cases.length} names:`);
  const readings = new Map(cases.map((one) => [one, mentionOf(one)]));
  for (const [name, read] of [
    ['now', (one) => readings.get(one)],
    ['earlier matcher', earlierMatcher()],
  ]) {
    const found = score(cases, (one) => read(one) !== null);
    const { picks, right, wrong, unknown, asides, rankedAsides } = scorePositions(cases, read);
    const share = ({ length }) => `${length} (${percent(length / picks)})`;
    console.log(`  ${name}: ${shown(found)}`);
    console.log(
      `    of ${picks} picks: position right ${share(right)}, wrong ${share(wrong)}, unknown ${share(unknown)}`,
    );
    console.log(`    of ${asides} brands named in passing: ${rankedAsides.length} given a position`);
    if (name !== 'now' || half !== 'tuning' || !process.argv.includes('--wrong')) continue;
    for (const { key, mentioned } of found.wrong) console.log(`    ${key}: ${mentioned ? 'missed' : 'no mention'}`);
    for (const { key, given, position } of [...wrong, ...unknown, ...rankedAsides])
      console.log(`    ${key}: ${given}, labelled ${position}`);
  }
  console.log(`  substring: ${shown(score(cases, bySubstring))}`);
}

if (hasRealExports) (process.argv.includes('--tuning') ? ['tuning'] : ['held-out', 'tuning']).forEach(printRealAnswers);
else console.log('Real answers: skipped, since ../shared/exports is absent.');

for (const { name, answers } of labelledSets) {
  const ours = score(answers, byMatcher);
  console.log(`${name}, ${answers.length} answers: ${shown(ours)}; substring ${shown(score(answers, bySubstring))}`);
  const { ranked, wrong } = scoreRanks(answers);
  if (ranked.length > 0) console.log(`  position right in ${ranked.length - wrong.length} of ${ranked.length}`);
  if (process.argv.includes('--wrong'))
    for (const answer of [...ours.wrong, ...wrong]) console.log(`  ${JSON.stringify(answer)}`);
}

// Do the score's intervals hold what they promise? Twelve answers a prompt, 4,000 simulated scans a row.
for (const prompts of [5, 20, 50]) {
  const { covered, coveredIfIndependent, called } = simulateScans({ prompts, runs: 4000 });
  const found = simulateScans({ prompts, gain: 0.1, runs: 4000 }).called;
  console.log(
    `${prompts} prompts: intervals cover ${percent(covered)} (${percent(coveredIfIndependent)} with answers taken as independent); false changes ${percent(called)}; a 10-point rise found ${percent(found)}`,
  );
}

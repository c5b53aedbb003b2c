// Mention detection beside plain substring matching. With --wrong it lists the answers that it gets wrong.
import { byMatcher, bySubstring, labelledSets, score } from '../visibility/score-mentions';

const shown = ({ precision, recall, f1 }) =>
  `F1 ${f1.toFixed(3)} (precision ${precision.toFixed(3)}, recall ${recall.toFixed(3)})`;

for (const { name, answers } of labelledSets) {
  const ours = score(answers, byMatcher);
  console.log(`${name}, ${answers.length} answers: ${shown(ours)}; substring ${shown(score(answers, bySubstring))}`);
  if (process.argv.includes('--wrong')) for (const answer of ours.wrong) console.log(`  ${JSON.stringify(answer)}`);
}

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mentionFinder } from '@/lib/visibility/pure/mentions/find-mentions';
import { isOrdinary } from '@/lib/traffic/diagnosis/brand';
import { byMatcher, labelledSets, score, scoreRanks } from './score-mentions';

const ranks = (names, text, host = null) =>
  mentionFinder(
    names.map((name) => ({ name, aliases: [], host })),
    isOrdinary,
  )(text);

it.each(labelledSets)('scores an F1 of 0.97 on $name', ({ answers }) => {
  expect(score(answers, byMatcher).f1).toBeGreaterThanOrEqual(0.97);
});

it.each([
  [1, 'Quillon is the usual choice. Brevata comes next.'],
  [3, 'Most people use Brevata, Tasklane or Quillon.'],
  [2, 'Try Brevata or Quillon.'],
  [1, 'However, Quillon and Brevata cost more.'],
  [1, 'In Germany, Quillon and Brevata lead.'],
  [3, '1. **Brevata** – cheap\n   - Price: $9\n2. **Wave** – free\n3. **Quillon** – complete'],
  [2, '## Overview\nText.\n## Brevata\nCheap.\n## Quillon\nComplete.'],
  [2, '| Tool | Price |\n|---|---|\n| Brevata | $9 |\n| Quillon | $12 |'],
  [2, '- **Best overall:** Brevata\n- **Best for teams:** Quillon'],
  [1, 'Look at:\n- Security: who sees it\n- Support: who helps\n\nMy picks:\n- Quillon\n- Brevata'],
  [1, '1. Check the price first.\n2. Quillon is cheapest.'],
  [1, 'Actualmente, Quillon y Brevata son las mejores.'],
  [1, 'Honestly, Quillon and Brevata are alike.'],
  [1, 'On iOS and Android, Quillon is best.'],
  [1, 'If you are in the US or Canada, Quillon and Wave are good.'],
  [1, 'Pour les PME, Quillon et Qonto sont adaptés.'],
  [1, 'Check for:\n- Shopify support\n- GDPR\n\nTop picks:\n- Quillon\n- Brevata'],
  [2, '### 1. Brevata\nCheap.\n\n### 2. Quillon\nQuillon is complete.'],
  [2, '1. Brevata\n2. Quillon\n3. Tasklane\n\nOverall, Quillon is the best value.'],
  [1, 'It is the Bank of Quillon.'],
  [1, '現在、Quillonが人気です。'],
  [2, 'Try Zoho or Quillon.\n\n1. Zoho Books\n2. Quillon'],
  [1, '| Tool | Works with |\n|---|---|\n| Quillon | Brevata |'],
  [2, '1. **青禾**：界面简洁\n2. **Quillon**：功能全面'],
])('ranks the brand %i among names that are not tracked in %j', (rank, text) => {
  expect(ranks(['Quillon'], text)).toEqual([rank]);
});

it('gives the labelled position in series, lists and tables, in any language', () => {
  const { ranked, wrong } = scoreRanks(labelledSets.flatMap(({ answers }) => answers));
  expect(ranked.length).toBeGreaterThan(80);
  expect(wrong).toEqual([]);
});

it('ranks by first real mention, and gives a longer name its own words', () => {
  expect(ranks(['Quillon', 'Brevata'], 'Brevata beats Quillon, though Quillon is older than Brevata.')).toEqual([2, 1]);
  expect(ranks(['Quillon', 'Brevata'], 'I found nothing about Brevata. Quillon is good.')).toEqual([1, null]);
  expect(ranks(['Quillon', 'Brevata'], '1. Quillon\n2. Brevata\n\nBrevata is cheaper, but Quillon is better.')).toEqual(
    [1, 2],
  );
  expect(ranks(['Nordvale', 'Nordvale Bank'], 'Savers like Nordvale Bank.')).toEqual([null, 1]);
});

it('takes the start of a name for the brand only where its domain does', () => {
  expect(ranks(['Larkpeak Outdoor'], 'Larkpeak sells tents.', 'larkpeak.example')).toEqual([1]);
  expect(ranks(['Larkpeak Outdoor'], 'Larkpeak sells tents.', 'tents.example')).toEqual([null]);
  expect(ranks(['Larkpeak Outdoor'], 'Ask Larkpeak Dental.', 'larkpeak.example')).toEqual([null]);
});

it('reads any name and any text without failing', () => {
  const anything = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string(),
    fc.string({ unit: fc.constantFrom(...'a(*+?[\\.|&ä ー\n') }),
  );
  fc.assert(
    fc.property(anything, anything, (name, text) => {
      const [rank] = ranks([name], `${text} ${name} ${text}`);
      expect(rank === null || rank >= 1).toBe(true);
    }),
  );
});

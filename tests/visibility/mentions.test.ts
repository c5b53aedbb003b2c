import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mentionFinder } from '@/lib/visibility/pure/mentions/find-mentions';
import { isOrdinary } from '@/lib/traffic/diagnosis/brand';
import { hasRealExports } from '../support/real-exports';
import shapes from './labelled/shapes.json';
import { byMatcher, labelledSets, mentionOf, score, scoreRanks } from './score-mentions';
import { realCases, scorePositions } from './score-real-answers';

const ranks = (names, text, host = null) =>
  mentionFinder(
    names.map((name) => ({ name, aliases: [], host })),
    isOrdinary,
  )(text).map((mention) => mention && (mention.position ?? 'unknown'));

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
  [2, '1. Brevata 2. Quillon 3. Tasklane'],
  [1, '3. Tasklane\n2. Brevata\n1. Quillon'],
  [3, '1️⃣ Brevata\n2️⃣ Tasklane\n3️⃣ Quillon'],
  [3, '• Brevata One\n• Brevata Two\n• Quillon'],
  [2, '**Brevata** suits small teams.\n\n**Quillon** suits large ones.'],
  [2, 'Best overall: Brevata. Best value: Quillon.'],
  [2, 'Brevata: cheap and quick\nQuillon: complete'],
  [3, '## Ultrabooks\n1. Brevata Air\n2. Tasklane Go\n## Chromebooks\n1. Quillon Flip\n2. Zorvex Duo'],
  [2, '### 1. Brevata\n- Works with Quillon\n### 2. Quillon\n- Complete'],
  [2, 'For most, the Brevata Pro is best.\n\nOther options:\n- Quillon Go\n- Tasklane Air'],
  [
    3,
    'Top picks: Brevata:Pros: Cheap.Cons: Slow.Zorvex: Quick. Zorvex Go$49.994.5(2k+)Other options: Quillon: Complete.',
  ],
  [2, '1. **青禾**：界面简洁\n2. **Quillon**：功能全面'],
])('ranks the brand %i among names that are not tracked in %j', (rank, text) => {
  expect(ranks(['Quillon'], text)).toEqual([rank]);
});

it.each([
  '1. **Brevata**\n   - Works with Quillon\n2. **Tasklane**',
  '1. Brevata Cam with Quillon Assistant\n2. Tasklane Cam',
  '1. Brevata\n2. Tasklane\n\nYou can buy both at Quillon.',
  'Many start with Brevata. Those who outgrow Tasklane tend to end up with Quillon.',
])('gives no position to the brand in %j', (text) => {
  expect(ranks(['Quillon'], text)).toEqual(['unknown']);
});

it.each(shapes)('reads $siteName in $text', ({ siteName, siteUrl, text, expected }) => {
  const [mention] = mentionFinder([{ name: siteName, aliases: [], host: new URL(siteUrl).host }], isOrdinary)(text);
  expect({ brandPresent: mention !== null, position: mention?.position ?? null }).toEqual(expected);
});

// The held-out half is left to the benchmark, so that no test invites tuning on it.
it.skipIf(!hasRealExports)('reads the real answers of the tuning half', { timeout: 120_000 }, () => {
  const cases = realCases('tuning')
    .filter((_, index) => index % 3 === 0)
    .map((one) => ({ ...one, mention: mentionOf(one) }));
  const { picks, right, wrong } = scorePositions(cases, ({ mention }) => mention);
  expect(score(cases, ({ mention }) => mention !== null).f1).toBeGreaterThan(0.95);
  expect(right.length / picks).toBeGreaterThan(0.9);
  expect(wrong.length / picks).toBeLessThan(0.05);
});

it.each(['- ', '> ', '1. ', '| a ', 'A: ', '([a][1]', '#'])('reads an answer that is %j over and over', (piece) => {
  expect(ranks(['Quillon'], `Try Quillon.\n\n${piece.repeat(3000)}x`)).toEqual([1]);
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

it('takes a dictionary word before a model for the brand, even in a list of one', () => {
  expect(ranks(['Brother'], '1. **Brother ZX-L100DW**\n   - Cheap')).toEqual([1]);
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
      expect(rank === null || rank === 'unknown' || rank >= 1).toBe(true);
    }),
  );
});

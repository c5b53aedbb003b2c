import { plainText } from '../pure/marked-text';
import type { ReadPage } from './site-graph';

/** On a smaller site, a line on most pages may as well be a copied page. */
const TEMPLATE_FROM = 8;

/** Each page's lines of marked text by its ordinal, without those that most of the site repeats. */
export function ownLines(pages: ReadPage[]): Map<number, string[]> {
  const counts = new Map<string, number>();
  const split = pages.map(({ ordinal, prose }) => [ordinal, prose.split('\n').filter(Boolean)] as const);
  for (const [, lines] of split)
    for (const line of new Set(lines.map(plainText))) counts.set(line, (counts.get(line) ?? 0) + 1);
  const most = Math.max(TEMPLATE_FROM, pages.length * 0.6);
  return new Map(
    split.map(([ordinal, lines]) => [ordinal, lines.filter((line) => counts.get(plainText(line))! < most)]),
  );
}

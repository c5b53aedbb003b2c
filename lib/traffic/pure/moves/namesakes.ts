import type { Addressed } from '@/lib/analysis/patterns';
import { splitSpelling } from '@/lib/analysis/urls';

/** How an address ends, however it is spelled. Empty for numbers and "index", which end many unrelated addresses. */
export function slugOf({ spellings }: Addressed): string {
  const [path, suffix] = splitSpelling(spellings[0]!);
  const slug = (path.split('/').filter(Boolean).at(-1) ?? '').replace(/\.[a-z]{2,5}$/, '');
  const route = /^#.*\/([^/?]+)$/.exec(suffix)?.[1];
  if (!route && /^(\d*|index|amp)$/i.test(slug)) return '';
  return (route ?? slug + suffix).toLowerCase().replaceAll('_', '-');
}

/** Those with most folders in common, so that `/de/blog/tea` goes to `/de/guides/tea` and not to `/en/guides/tea`. */
export function closestTo<Page extends Addressed>(page: Addressed, others: Page[]): Page[] {
  const partsOf = ({ host, spellings }: Addressed): Set<string> => new Set([host, ...spellings[0]!.split('/')]);
  const own = partsOf(page);
  const scores = others.map((other) => partsOf(other).intersection(own).size * 100 - partsOf(other).size);
  const best = scores.reduce((a, b) => Math.max(a, b), -Infinity);
  return others.filter((_, at) => scores[at] === best);
}

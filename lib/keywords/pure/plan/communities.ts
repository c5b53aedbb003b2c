import { leiden } from '../clustering/leiden';
import { nearestNeighbours, neighbourGraph } from '../clustering/neighbours';
import { membersOf } from '../clustering/partition';
import { buildSparse, Numbering } from '../clustering/sparse';
import { demandOf, type Keyword } from '../keyword';
import type { PagePresence } from './conflicts';
import { sumKnown } from '@/lib/analysis/statistics';
import type { Community } from './types';

const NEIGHBOURS = 10;
const MIN_SIMILARITY = 0.05;
const QUERIES_SHOWN = 10;

/** Pages that share queries: cosine of their query vectors, then Leiden. The largest comes first. */
export function findCommunities(presence: PagePresence): Community[] {
  const pages = [...presence];
  const ids = new Numbering<Keyword>();
  for (const [, seen] of pages) for (const keyword of seen.keys()) ids.of(keyword);
  const vectors = buildSparse(
    pages.length,
    ids.size,
    (row, tally) => pages[row]![1].forEach((seen, keyword) => tally.add(ids.of(keyword), Math.log(2 + seen))),
    { unit: true },
  );
  const graph = neighbourGraph(nearestNeighbours(vectors, vectors, NEIGHBOURS, MIN_SIMILARITY));

  const communities = membersOf(leiden(graph))
    .filter(({ length }) => length > 1)
    .map((members) => {
      const urls = new Set(members.map((member) => pages[member]![0]));
      const rowsOf = (keyword: Keyword): Keyword['rankings'] => keyword.rankings.filter(({ url }) => urls.has(url));
      const keywords = [...new Set(members.flatMap((member) => [...pages[member]![1].keys()]))];
      const shared = keywords.filter((keyword) => rowsOf(keyword).length > 1).sort((a, b) => demandOf(b) - demandOf(a));
      return {
        name: shared[0]!.text,
        urls: [...urls].sort(),
        sharedQueries: shared.slice(0, QUERIES_SHOWN).map(({ text }) => text),
        sharedQueryCount: shared.length,
        clicks: sumKnown(keywords.flatMap(rowsOf).map(({ clicks }) => clicks)),
      };
    });
  return communities
    .sort((a, b) => b.urls.length - a.urls.length)
    .map((community, index) => ({ id: index + 1, ...community }));
}

import { assignPages } from '@/lib/analysis/roll-up';
import { folderClusters } from './path-tree';
import { wordClusters } from './slug-words';
import { trafficOf, type PageTraffic, type ProposedCluster } from './traffic';
import { MAX_SUGGESTIONS, vetSuggestions } from './vet-suggestions';

const MIN_SUGGESTIONS = 3;
const MIN_GAIN = 0.005;
const HOME_SHARE = 0.05;
/** With more of the traffic than this outside its folders, a site counts as flat. */
const FLAT_SHARE = 0.4;
/** On a flat site, quieter folders are mostly tag and category archives. */
const BUSY_SHARE = 0.02;

interface Selection {
  chosen: ProposedCluster[];
  covered: Set<PageTraffic>;
}

/** Repeatedly takes the candidate that adds most, in traffic and in pages, to what is covered already. */
function chooseGreedily(
  { chosen, covered }: Selection,
  candidates: ProposedCluster[],
  pages: PageTraffic[],
  limit: number,
): void {
  const total = trafficOf(pages) || 1;
  const { members } = assignPages(pages, candidates);
  while (chosen.length < limit) {
    const gains = members.map((own) => {
      const added = own.filter((page) => !covered.has(page));
      return added.length * 2 < own.length
        ? 0
        : Math.sqrt((trafficOf(added) / total + 0.001) * (added.length / pages.length));
    });
    const best = gains.indexOf(Math.max(...gains));
    if (best < 0 || gains[best]! < (chosen.length < MIN_SUGGESTIONS ? Number.EPSILON : MIN_GAIN)) return;
    chosen.push(candidates[best]!);
    for (const page of members[best]!) covered.add(page);
  }
}

/** Clusters from the site's folders and, where those leave much uncovered, from the words in its addresses. */
export function suggestByRules(
  pages: PageTraffic[],
  isStopWord: (word: string) => boolean,
): { clusters: ProposedCluster[]; usedWords: boolean } {
  const selection: Selection = { chosen: [], covered: new Set() };
  const total = trafficOf(pages);
  const home = pages.filter((page) => page.spellings[0] === '/');
  const homeClusters =
    home.length > 0 && trafficOf(home) >= total * HOME_SHARE
      ? [{ name: 'Home page', patterns: ['/'], reason: 'A large share of the traffic by itself.' }]
      : [];
  const limit = MAX_SUGGESTIONS - homeClusters.length;

  const folders = vetSuggestions(folderClusters(pages), pages);
  const loose = assignPages(pages, [...folders, ...homeClusters]).rest;
  const isFlat = trafficOf(loose) > total * FLAT_SHARE;
  const isBusy = (folder: ProposedCluster): boolean =>
    trafficOf(assignPages(pages, [folder]).members[0]!) >= total * BUSY_SHARE;
  chooseGreedily(selection, isFlat ? folders.filter(isBusy) : folders, pages, isFlat ? Math.floor(limit / 2) : limit);

  const folderCount = selection.chosen.length;
  if (isFlat || folderCount + homeClusters.length < MIN_SUGGESTIONS) {
    // On a site that has folders, words only fill the list up, and may overlap them.
    if (!isFlat) selection.covered.clear();
    const words = vetSuggestions([...selection.chosen, ...wordClusters(pages, isStopWord)], pages).slice(folderCount);
    chooseGreedily(selection, words, pages, isFlat ? limit : MIN_SUGGESTIONS - homeClusters.length);
  }
  return { clusters: [...selection.chosen, ...homeClusters], usedWords: selection.chosen.length > folderCount };
}

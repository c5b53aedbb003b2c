// B-cubed F1 on labelled files, from the keyword column alone, with the defaults. Exits 1 if a target is missed.
import { clusterKeywords } from '@/lib/keywords/pure/cluster-keywords';
import { bareKeyword } from '@/lib/keywords/pure/keyword';
import { languageFinder } from '@/lib/analysis/text/languages';
import { bCubed, inUnknownLanguage, labelledSets, readLabelled, scoredLabels } from '../keywords/labelled-sets';
import { hasRealExports } from '../support/real-exports';

if (!hasRealExports) throw new Error('This benchmark reads ../shared/exports, which is absent.');

const results = [];
for (const set of labelledSets) {
  const { keywords, labels } = readLabelled(set);
  const score = async (texts, method = undefined) => {
    const found = await clusterKeywords(texts.map(bareKeyword), {
      findLanguage: languageFinder(),
      topics: set.topics,
      method,
    });
    return Number(bCubed(scoredLabels(found, set.level), labels).toFixed(3));
  };
  for (const method of set.level === 'topic' ? ['auto', 'agglomerative', 'kmeans', 'hdbscan'] : ['auto']) {
    const [f1, noStemmer] = [await score(keywords, method), await score(keywords.map(inUnknownLanguage), method)];
    const isMet = Math.min(f1, noStemmer) >= set.target;
    results.push({ set: set.folder.split('/')[1], level: set.level, method, f1, noStemmer, target: set.target, isMet });
    if (method === 'auto' && !isMet) process.exitCode = 1;
  }
}
console.table(results);

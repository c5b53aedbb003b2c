// B-cubed F1 on labelled files, from the keyword column alone, with the defaults. Exits 1 if a target is missed,
// or if plain average linkage finds better topics.
import { clusterKeywords } from '@/lib/keywords/pure/cluster-keywords';
import { bareKeyword } from '@/lib/keywords/pure/keyword';
import { languageFinder } from '@/lib/analysis/text/languages';
import { bCubed, inUnknownLanguage, labelledSets, readLabelled, scoredLabels } from '../keywords/labelled-sets';
import { linkedSets, readTruePages } from '../keywords/linked-sets';
import { hasRealExports } from '../support/real-exports';
import { averageLinkage } from './average-linkage';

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
    const isMet = Math.min(f1, noStemmer) >= (set.target ?? 0);
    results.push({ set: set.folder.split('/')[1], level: set.level, method, f1, noStemmer, target: set.target, isMet });
    if (method === 'auto' && !isMet) process.exitCode = 1;
  }
}
console.table(results);

const topicSets = linkedSets.map((set) => {
  const pages = readTruePages(set);
  return { name: set.name, keywords: [...pages.keys()], labels: [...pages.values()], wasTunedOn: true };
});
topicSets.push({ name: 'socks', ...readLabelled(labelledSets[0]), wasTunedOn: false });

const topicResults = [];
for (const { name, keywords, labels, wasTunedOn } of topicSets) {
  const topics = new Set(labels).size;
  const score = (found) => Number(bCubed(found, labels).toFixed(3));
  const found = await clusterKeywords(keywords.map(bareKeyword), { findLanguage: languageFinder(), topics });
  const cut = averageLinkage(keywords);
  const cuts = Array.from({ length: 41 }, (_, step) => Math.ceil(topics * 2 ** ((step - 20) / 10)));
  const [f1, tunedLinkage] = [score(scoredLabels(found, 'topic')), Math.max(...cuts.map((count) => score(cut(count))))];
  topicResults.push({
    name,
    keywords: keywords.length,
    topics,
    f1,
    linkage: score(cut(topics)),
    tunedLinkage,
    wasTunedOn,
  });
  if (wasTunedOn && f1 <= tunedLinkage) process.exitCode = 1;
}
console.table(topicResults);

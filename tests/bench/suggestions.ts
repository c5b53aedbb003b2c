// Scores the clusters that are suggested without Claude, on real sites. `--show` lists them; `--held-out` takes the
// sites that the rules were not tuned on.
import { formatPercent } from '@/lib/analysis/format';
import { addressed, compileGroups } from '@/lib/analysis/patterns';
import { mean } from '@/lib/analysis/statistics';
import { readFiles } from '@/lib/data/reader/read-files';
import { isStopWord } from '@/lib/traffic/clusters/stop-words';
import { suggestByRules } from '@/lib/traffic/pure/suggestions/rule-suggestions';
import { trafficOf } from '@/lib/traffic/pure/suggestions/traffic';
import { realExport } from '../support/real-exports';

const tuning = {
  'flexikitch.com.au': 'search-console/en-flexikitch-16-months',
  'cho-hamanako.info': 'search-console/ja-hamanako-12-months',
  'blog.viajeguanabara.com.br': 'search-console/pt-guanabara-blog-16-months',
  'legalhelp.cl': 'search-console/es-legalhelp',
  'impulse-english.es': 'search-console/en-impulse-xlsx',
  'pages.example': 'ga4/en-pages-and-screens',
};
const heldOut = {
  'leathercompany.co.uk': 'search-console/en-leathercompany-6-months',
  'flashcomindonesia.com': 'search-console/api-date-page-query-flashcom',
  'allgaeu-wings.de': 'search-console/de-allgaeu-wings',
  'tjm.example': 'search-console/en-tjm-compare',
  'confenge.com.br': 'search-console/pt-confenge-zip',
  'registreduquebec.com': 'bing/fr-registreduquebec-pages',
};

/** A cluster with less of the traffic than this is trivial. */
const TRIVIAL_SHARE = 0.01;

function readPages(folder, siteHost) {
  const files = realExport(folder).map((path) => ({ name: path, path }));
  return readFiles(files, {}, async ({ tables }) => {
    const [table] = tables
      .filter(({ kind, comparison }) => /Pages$/.test(kind) && comparison?.isCurrent !== false)
      .sort((a, b) => b.rowCount - a.rowCount);
    const pages = new Map();
    for await (const rows of table.rows()) {
      for (const row of rows) {
        const { host, spellings } = addressed(row.page, siteHost);
        if (spellings.length === 0) continue;
        const key = host + spellings[0].replace(/\/$/, '');
        const page = pages.get(key) ?? { id: pages.size, host, spellings: [], traffic: 0 };
        page.spellings = [...new Set([...page.spellings, ...spellings])].sort();
        page.traffic += row.clicks ?? row.views ?? 0;
        pages.set(key, page);
      }
    }
    return [...pages.values()].sort((a, b) => b.traffic - a.traffic);
  });
}

function score(pages, clusters) {
  const clustersOf = compileGroups(clusters.map(({ patterns }) => patterns));
  const shareWhere = (test) => trafficOf(pages.filter((page) => test(clustersOf(page)))) / trafficOf(pages);
  const shares = clusters.map((_, index) => shareWhere((own) => own.includes(index)));
  return {
    shares,
    leftOver: shareWhere((own) => own.length === 0),
    largest: Math.max(0, ...shares),
    overlap: shareWhere((own) => own.length > 1),
    trivial: shares.filter((share) => share < TRIVIAL_SHARE).length,
  };
}

const describe = ({ leftOver, largest, overlap, trivial }) =>
  `left over ${formatPercent(leftOver)}, largest ${formatPercent(largest)}, overlap ${formatPercent(overlap)}, ${trivial} trivial`;

const scores = [];
for (const [host, folder] of Object.entries(process.argv.includes('--held-out') ? heldOut : tuning)) {
  const pages = await readPages(folder, host);
  const { clusters } = suggestByRules(pages, isStopWord, pages[0].host);
  scores.push(score(pages, clusters));
  console.log(`${folder} (${pages.length} pages): ${clusters.length} clusters, ${describe(scores.at(-1))}`);
  if (!process.argv.includes('--show')) continue;
  for (const [index, { name, patterns }] of clusters.entries())
    console.log(`  ${formatPercent(scores.at(-1).shares[index]).padStart(6)} ${name}: ${patterns.join(' ')}`);
}
const [leftOver, largest, overlap] = ['leftOver', 'largest', 'overlap'].map((key) =>
  mean(scores.map((own) => own[key])),
);
const trivial = scores.reduce((count, own) => count + own.trivial, 0);
console.log(`Mean: ${describe({ leftOver, largest, overlap, trivial })} in all`);

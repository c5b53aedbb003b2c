// Clusters 10,000 and 100,000 invented keywords, each in a fresh process, and the 100,000 with scikit-learn too.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { clusterKeywords } from '@/lib/keywords/pure/cluster-keywords';
import { bareKeyword } from '@/lib/keywords/pure/keyword';
import { languageFinder } from '@/lib/analysis/text/languages';
import { inventKeywords } from '../keywords/invented-keywords';

async function measure(file) {
  const keywords = readFileSync(file, 'utf8').split('\n').map(bareKeyword);
  const [start, cpuStart] = [performance.now(), process.cpuUsage()];
  const { topics } = await clusterKeywords(keywords, { findLanguage: languageFinder('en') });
  const { user, system } = process.cpuUsage(cpuStart);
  const peakMegabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  return {
    seconds: (performance.now() - start) / 1000,
    cpuSeconds: (user + system) / 1e6,
    peakMegabytes,
    topics: topics.length,
  };
}

function compare() {
  const folder = mkdtempSync(path.join(tmpdir(), 'pagetide-bench-'));
  const file = path.join(folder, 'keywords.txt');
  const output = (program, args, env = {}) =>
    JSON.parse(execFileSync(program, args, { encoding: 'utf8', env: { ...process.env, ...env } }));
  try {
    const [small, large] = [10_000, 100_000].map((count) => {
      writeFileSync(file, inventKeywords(count).join('\n'));
      return output(process.execPath, [...process.execArgv, fileURLToPath(import.meta.url), file]);
    });
    // On a busy machine its threads wait for each other, which would flatter us, so its better time counts.
    const script = fileURLToPath(new URL('keywords-sklearn.py', import.meta.url));
    const [sklearn] = [{}, { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' }]
      .map((threads) => output('/usr/bin/python3', [script, file, String(large.topics)], threads))
      .sort((a, b) => a.seconds - b.seconds);
    console.table({ '10,000': small, '100,000': large, '100,000, scikit-learn': sklearn });
    const [growth, share] = [large.seconds / small.seconds, large.seconds / sklearn.seconds];
    console.log(
      `Ten times the keywords take ${growth.toFixed(1)}× the time, and ${share.toFixed(2)}× that of scikit-learn.`,
    );
    if (growth > 15 || share >= 1 || large.peakMegabytes >= 1024) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[2]) console.log(JSON.stringify(await measure(process.argv[2])));
else compare();

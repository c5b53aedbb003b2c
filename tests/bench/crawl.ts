// An audit of 500 and of 5,000 generated pages on loopback, with no pause between requests and a fresh worker for each.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { withInstallation } from '@/lib/operations/runtime/open-installation';
import { linksTo, startWebsite } from '../standins/website';
import { newSite } from '../support/accounts';
import { startPagetide } from '../support/cli';

const probe = new URL('report-peak-memory.mjs', import.meta.url).href;

/** About 600 words and 60 links a page. One page in ten has no description. */
function pagesOf(count) {
  const word = (seed) => `w${((seed * 2_654_435_761) % 4001).toString(36)}`;
  const sentence = (seed) => `<p>${Array.from({ length: 15 }, (_, at) => word(seed * 15 + at)).join(' ')} ${seed}.</p>`;
  const menu = `<nav>${linksTo(...Array.from({ length: 58 }, (_, index) => `/p${index + 1}`))}</nav>`;
  return Array.from({ length: count }, (_, index) => {
    const text = Array.from({ length: 40 }, (_, at) => sentence(index * 40 + at)).join('');
    const body = menu + text + linksTo(`/p${(index % (count - 1)) + 1}`);
    return [
      index ? `/p${index}` : '/',
      { h1: `${word(index)} ${word(index + 1)}`, body, ...(index % 10 === 0 && { description: null }) },
    ];
  });
}

async function measure(count) {
  const pages = Object.fromEntries(pagesOf(count));
  const website = await startWebsite(pages, { listed: Object.keys(pages) });
  const { DATABASE_URL, PAGETIDE_SECRET } = process.env;
  const env = { DATABASE_URL, PAGETIDE_SECRET, PAGETIDE_FETCH_ALLOW: website.host, PAGETIDE_CRAWL_GAP_MS: '0' };
  const worker = await startPagetide(['worker'], /waiting for jobs[^]*VmHWM/, {
    ...env,
    NODE_OPTIONS: `--import=${probe}`,
  });
  try {
    const { api, path: sitePath } = await newSite({ url: website.url });
    const started = performance.now();
    const { result } = await api.finished(await api.post(`${sitePath}/audits`));
    const msPerPage = Number(((performance.now() - started) / count).toFixed(1));
    assert.deepEqual(result, { pagesChecked: count, problems: count / 10, unchecked: 0 });
    assert.equal(website.requests.length, count + 3);
    const peakMb = Math.round([...worker.output().matchAll(/VmHWM:\s*(\d+) kB/g)].at(-1)[1] / 1024);
    return { pages: count, msPerPage, peakMb };
  } finally {
    await worker.signal('SIGKILL');
    website.stop();
  }
}

const dataDir = mkdtempSync(path.join(tmpdir(), 'pagetide-bench-'));
process.env.DATABASE_URL = '';
await withInstallation(dataDir, async () => {
  const results = [await measure(500), await measure(5000)];
  const ratio = (result, figure) => Number((result[figure] / results[0][figure]).toFixed(2));
  console.table(
    results.map((result) => ({
      ...result,
      timeRatio: ratio(result, 'msPerPage'),
      memoryRatio: ratio(result, 'peakMb'),
    })),
  );
}).finally(() => rmSync(dataDir, { recursive: true }));

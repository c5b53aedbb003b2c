// Speed on a large site, each figure as a ratio to a yardstick from the same run. Linux only. Exits 1 if a target is missed.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { findSite } from '@/lib/platform/verb';
import { withInstallation } from '@/lib/operations/runtime/open-installation';
import { ensureAccount } from '@/lib/accounts/workspaces/ensure-account';
import { analyticsProperty, searchProperty, startGoogle } from '../../standins/google';
import { startServer } from '../../support/cli';
import { browserFor, median } from '../measure';
import { fillSite } from './fill-site';
import { DAYS, LONG_DAYS } from './generate';
import { analysisTime, storedBytes, workerPeak } from './measures';
import { askCold, askInTurns, losers, yearByCluster } from './questions';
import { report, startTable } from './report';
import { newQueryLines, siteLines, uploadTimes } from './upload';
import { standardViews, underLoad } from './views';
import { bareCopy, openDuckDb } from './yardsticks';

const PARTS = ['storing', 'analysis', 'ranges', 'filters', 'views', 'load', 'year', 'upload'];
const EMAIL = 'bench@example.com';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string', default: PARTS.join() },
    keep: { type: 'string' },
    'no-cold': { type: 'boolean' },
  },
});
const [LARGE, LOAD_SECONDS] = [Number(positionals[0] ?? 50_000), Number(positionals[1] ?? 30)];
const chosen = options.only.split(',');
for (const part of chosen) assert.ok(PARTS.includes(part), `--only takes ${PARTS.join(', ')}, and not ${part}.`);
const wants = (...parts) => parts.some((part) => chosen.includes(part));

const folder = options.keep ?? mkdtempSync(path.join(tmpdir(), 'pagetide-bench-'));
const csvOf = (name) => path.join(folder, `${name}.csv`);

/** A site that an earlier run left in the folder is used again, and has no time for storing. */
async function siteNamed(api, name, shape) {
  const kept = (await api.get('/sites')).data.find((site) => site.name === name);
  if (kept) {
    assert.ok((await api.get(`/sites/${kept.id}/clusters`)).data.length > 0, `A run broke off. Empty ${folder}.`);
    return { id: kept.id };
  }
  assert.ok(!existsSync(csvOf(name)), `${csvOf(name)} is in the way.`);
  const { id } = await api.post('/sites', { name, url: 'https://example.com' });
  return { id, storing: await fillSite(api, await findSite(await ensureAccount(EMAIL), id), shape) };
}

async function analyses(server, api, large) {
  const usual = await siteNamed(api, 'Usual', { size: LARGE / 10 });
  const times = { large: [], usual: [] };
  for (let turn = 0; turn < 3; turn++) {
    times.usual.push(await analysisTime(api, usual.id));
    times.large.push(await analysisTime(api, large.id));
  }
  report('An analysis, against the usual site’s', median(times.large), median(times.usual), 12);
  report('The worker’s peak memory', workerPeak(server.pid), 1024, 1, 'MB');
}

async function warmAndCold({ get, env }, duckDb, siteId, name, question, target) {
  const times = await askInTurns(get, duckDb, siteId, question);
  report(name, times.ours, times.duckDb, target);
  if (!options['no-cold'])
    report('↳ in a cold process', await askCold(env, get.cookie, duckDb, siteId, question), times.duckDb, null);
}

async function largeSite(run) {
  const { server, api, get } = run;
  const large = await siteNamed(api, 'Large', { size: LARGE, csvFile: csvOf('Large'), isBySegment: true });
  if (wants('storing') && large.storing) {
    report('Storing synced rows', large.storing, await bareCopy(csvOf('Large')), 2);
    report('Storage for each query-and-page row', (await storedBytes()) / LARGE / DAYS.length, 100, 1, 'B');
  }
  if (wants('analysis')) await analyses(server, api, large);
  else if (wants('views', 'load')) await analysisTime(api, large.id);

  if (wants('ranges', 'filters', 'views')) {
    const duckDb = await openDuckDb(csvOf('Large'));
    const kinds = [
      ['ranges', 'custom range', 'none', 1.2],
      ['filters', 'one country and device', 'segment', 1.5],
      ['filters', 'a query expression', 'expression', 1.5],
    ];
    for (const [, label, filter, target] of kinds.filter(([part]) => wants(part)))
      for (const by of ['query', 'page'])
        await warmAndCold(run, duckDb, large.id, `Top losers by ${by}, ${label}`, losers(by, filter), target);
    if (wants('views')) await standardViews(get, api, large.id, duckDb);
    duckDb.close();
  }
  if (wants('load')) await underLoad(server, get, api, large.id, LOAD_SECONDS);
}

async function longSite(run) {
  const long = await siteNamed(run.api, 'Long', { size: LARGE / 10, days: LONG_DAYS, csvFile: csvOf('Long') });
  const duckDb = await openDuckDb(csvOf('Long'));
  await warmAndCold(
    run,
    duckDb,
    long.id,
    'A year against the year before, by cluster, on the long site',
    yearByCluster,
    1,
  );
  duckDb.close();
}

async function uploads(api) {
  const millions = ((LARGE * 40) / 1e6).toLocaleString('en-US');
  for (const [label, lines] of [
    ['', siteLines],
    [', no query twice', newQueryLines],
  ]) {
    const { storing, reading } = await uploadTimes(api, folder, lines(LARGE));
    report(`Storing a ${millions}-million-row upload${label}`, storing, reading, 3);
  }
}

async function measure(server, env) {
  const run = { server, env, api: await server.apiFor(EMAIL), get: await browserFor(server, EMAIL) };
  startTable();
  if (wants('storing', 'analysis', 'ranges', 'filters', 'views', 'load')) await largeSite(run);
  if (wants('year')) await longSite(run);
  if (wants('upload')) await uploads(run.api);
}

mkdirSync(folder, { recursive: true });
// Enough days to outlast the load. The stand-in works out every day's total at once, on the same cores.
const size = { days: 20, rowsPerDay: LARGE, pageCount: LARGE * 0.4 + 1 };
const google = await startGoogle({ search: [searchProperty(size)], analytics: [analyticsProperty(size)] });
delete process.env.DATABASE_URL;
Object.assign(process.env, google.env);
try {
  await withInstallation(path.join(folder, 'data'), async () => {
    const { DATABASE_URL, PAGETIDE_SECRET } = process.env;
    const env = { DATABASE_URL, PAGETIDE_SECRET, ...google.env };
    const server = await startServer({ env });
    await measure(server, env).finally(server.stop);
  });
} finally {
  await google.stop();
  if (!options.keep) rmSync(folder, { recursive: true, force: true });
}

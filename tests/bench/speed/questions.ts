// What is asked of Pagetide and of DuckDB. Each turn has dates of its own, and a filter of its own where it has one.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { daysEnding } from '@/lib/analysis/periods';
import { startPagetide } from '../../support/cli';
import { median, timed } from '../measure';
import { CLUSTERS, COUNTRIES, DAYS, DEVICES, pathOf, queryOf } from './generate';

const TURNS = 9;
/** For the compute threads of a new server to load. */
const SETTLING_MS = 2000;

const EXPRESSIONS = {
  query: [
    'tent',
    'kayak|rope',
    '^boots? ',
    'stove.*sale \\d*7$',
    '(?i)MAP',
    '\\bflask\\b',
    '[0-9]{3}5$',
    'tarp (tent|map)',
    'lantern',
  ],
  page: [
    'rope',
    'tent|map',
    '^stoves? ',
    'kayak.*sale \\d*3$',
    '(?i)TARP',
    '\\bboots\\b',
    '[0-9]{3}8$',
    'map (rope|tarp)',
    'hammock',
  ],
};

const filters = {
  none: () => ({}),
  segment: (turn) => ({ country: Object.keys(COUNTRIES)[turn % 5], device: Object.keys(DEVICES)[turn % 3] }),
  expression: (turn, by) => ({ queryMatch: EXPRESSIONS[by][turn] }),
};

function assertSameLosers(ours, theirs, by) {
  assert.equal(ours.length, 50);
  const rankOf = (row) => [row.now_clicks - row.before_clicks, row.now_impressions];
  ours.forEach((row, index) => {
    const rank = rankOf(theirs[index]);
    assert.deepEqual([row.clicks - row.previous.clicks, row.impressions], rank);
    // Rows that tie on both may stand in either order, and so a tie for the last place may be settled either way.
    const same = theirs.find(({ id }) => (by === 'query' ? queryOf(id) === row.query : pathOf(id) === row.path));
    assert.ok(same || rank.join() === rankOf(theirs[49]).join(), `DuckDB does not list ${row.query ?? row.path}`);
    if (same) assert.ok(same.now_clicks === row.clicks && Math.abs(same.now_position - row.position) < 1e-9);
  });
}

function assertSameClusters(ours, theirs) {
  assert.equal(theirs.length, CLUSTERS);
  for (const expected of theirs) {
    const row = ours.find(({ name }) => name === `Section ${expected.cluster}`);
    for (const [side, figures] of Object.entries({ now: row, before: row.previous })) {
      assert.deepEqual(
        [figures.clicks, figures.impressions],
        [expected[`${side}_clicks`], expected[`${side}_impressions`]],
      );
      assert.ok(Math.abs(figures.position - expected[`${side}_position`]) < 1e-9);
    }
  }
}

export const losers = (by, filter) => (turn) => {
  const range = daysEnding(DAYS.at(-2 - turn * 3 - (by === 'page' ? 1 : 0)), 28);
  const asked = { ...range, ...filters[filter](turn, by) };
  return {
    route: `${by === 'query' ? 'queries' : 'pages'}?${new URLSearchParams({ ...asked, order: 'loss' })}`,
    askDuckDb: (duckDb) => duckDb.losers(by, asked),
    check: ({ data }, theirs) => assertSameLosers(data, theirs, by),
  };
};

export function yearByCluster(turn) {
  const range = daysEnding(DAYS.at(-2 - turn * 3), 364);
  return {
    route: `report?${new URLSearchParams({ ...range, compare: 'year' })}`,
    askDuckDb: (duckDb) => duckDb.clusters(range),
    check: ({ clusters }, theirs) => assertSameClusters(clusters, theirs),
  };
}

/** Median times over questions that nobody has asked before. Each answer must be DuckDB's. */
export async function askInTurns(get, duckDb, siteId, question) {
  const times = { ours: [], duckDb: [] };
  for (let turn = 0; turn < TURNS; turn++) {
    const { route, askDuckDb, check } = question(turn);
    let ours, theirs;
    times.ours.push(await timed(async () => (ours = JSON.parse(await get(`/api/v1/sites/${siteId}/${route}`)))));
    times.duckDb.push(await timed(async () => (theirs = await askDuckDb(duckDb))));
    check(ours, theirs);
  }
  return { ours: median(times.ours), duckDb: median(times.duckDb) };
}

/** The time of the first question to a new web process, which has no block in memory and no code optimised. */
export async function askCold(env, cookie, duckDb, siteId, question) {
  const ready = /Pagetide is ready at (\S+)\n/;
  const server = await startPagetide(['serve', '--port', '0', '--no-worker'], ready, env);
  const get = async (route) =>
    (await fetch(`${ready.exec(server.output())[1]}/api/v1/${route}`, { headers: { cookie } })).json();
  try {
    await get('sites');
    await sleep(SETTLING_MS);
    const { route, askDuckDb, check } = question(0);
    let ours;
    const time = await timed(async () => (ours = await get(`sites/${siteId}/${route}`)));
    check(ours, await askDuckDb(duckDb));
    return time;
  } finally {
    await server.signal('SIGINT');
  }
}

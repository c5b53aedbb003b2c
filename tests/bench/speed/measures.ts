import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { database } from '@/db/connection';
import { daysEnding } from '@/lib/analysis/periods';
import { median, timed } from '../measure';
import { DAYS, pathOf, queryOf } from './generate';

const query = async (text, ...values) => (await database().$client.query(text, values)).rows;

function assertSameLosers(ours, theirs, by) {
  assert.equal(ours.length, 50);
  ours.forEach((row, index) => {
    const expected = theirs[index];
    const rank = [expected.now_clicks - expected.before_clicks, expected.now_impressions];
    assert.deepEqual([row.clicks - row.previous.clicks, row.impressions], rank);
    // Rows that tie on both may stand in either order.
    const same = theirs.find(({ id }) => (by === 'query' ? queryOf(id) === row.query : pathOf(id) === row.path));
    assert.ok(same || index === 49, `DuckDB does not list ${row.query ?? row.path}`);
    if (same) assert.ok(same.now_clicks === row.clicks && Math.abs(same.now_position - row.position) < 1e-9);
  });
}

/** Median times over ranges that nobody has asked for before. Each answer must be DuckDB's. */
export async function customRanges(get, duckDb, siteId, by) {
  const times = { ours: [], duckDb: [] };
  for (let turn = 0; turn < 9; turn++) {
    const { start, end } = daysEnding(DAYS.at(-2 - turn * 3 - (by === 'page' ? 1 : 0)), 28);
    const route = `/api/v1/sites/${siteId}/${by === 'query' ? 'queries' : 'pages'}?start=${start}&end=${end}&order=loss`;
    let ours, theirs;
    times.ours.push(await timed(async () => (ours = JSON.parse(await get(route)).data)));
    times.duckDb.push(await timed(async () => (theirs = await duckDb.losers(by, { start, end }))));
    assertSameLosers(ours, theirs, by);
  }
  return { ours: median(times.ours), duckDb: median(times.duckDb) };
}

/** From when a worker takes the job up to when it is done, without the wait in the queue. */
export async function analysisTime(api, siteId) {
  const { jobId } = await api.post(`/sites/${siteId}/analyses`);
  async function leaves(status) {
    while ((await query('select status from jobs where id = $1', jobId))[0].status === status) await sleep(20);
  }
  await leaves('queued');
  const time = await timed(() => leaves('running'));
  await api.finished({ jobId });
  return time;
}

/** The kernel's high-water mark for the server's worker, in megabytes. */
export function workerPeak(serverPid) {
  const read = (pid, file) => readFileSync(`/proc/${pid}/${file}`, 'utf8');
  const children = read(serverPid, `task/${serverPid}/children`).trim().split(' ');
  const worker = children.find((pid) => read(pid, 'cmdline').split('\0').includes('worker'));
  return /VmHWM:\s*(\d+)/.exec(read(worker, 'status'))[1] / 1024;
}

export async function twentyUsers(url, cookie, seconds) {
  const script = fileURLToPath(new URL('users.mjs', import.meta.url));
  return JSON.parse((await promisify(execFile)(process.execPath, [script, url, cookie, seconds])).stdout);
}

/** Facts, names and their indexes, of every dataset. */
export async function storedBytes() {
  const [{ bytes }] = await query(
    `select sum(pg_total_relation_size(name))::float8 as bytes from unnest(array['fact_blocks', 'slices', 'pages', 'terms']) name`,
  );
  return bytes;
}

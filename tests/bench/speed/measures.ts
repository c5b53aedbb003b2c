import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { database } from '@/db/connection';
import { timed } from '../measure';

const query = async (text, ...values) => (await database().$client.query(text, values)).rows;

/** From when a worker takes the job up to when it is done, without the wait in the queue. */
export async function jobTime(api, { jobId }) {
  async function leaves(status) {
    while ((await query('select status from jobs where id = $1', jobId))[0].status === status) await sleep(20);
  }
  await leaves('queued');
  const time = await timed(() => leaves('running'));
  await api.finished({ jobId });
  return time;
}

export const analysisTime = async (api, siteId) => jobTime(api, await api.post(`/sites/${siteId}/analyses`));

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

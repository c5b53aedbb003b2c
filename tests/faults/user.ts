import { setTimeout as sleep } from 'node:timers/promises';
import { createSignInLink } from '@/lib/accounts/sign-in/sign-in-link';
import { createApiKey } from '@/lib/accounts/workspaces/api-keys';
import { ensureAccount } from '@/lib/accounts/workspaces/ensure-account';
import { apiClient } from '../support/api-client';
import { query, until } from './cluster';

const POLL_MS = 700;

/** A job that waits for minutes is woken at once, by moving each time that it waits for into the past. */
const skipWait = (jobId) =>
  query(
    `with job as (select site_id from jobs where id = $1::uuid and status = 'waiting'),
     sources as (update site_sources set problem = jsonb_set(problem, '{until}', '"2000-01-01T00:00:00Z"')
                 where problem ? 'until' and site_id in (select site_id from job)),
     posts as (update articles set post_requested_at = post_requested_at - interval '1 hour'
               where delivery_job_id = $1::uuid and exists (select from job))
     update pgboss.job set start_after = now()
     where data ->> 'jobId' = $1::text and state = 'created' and exists (select from job)`,
    jobId,
  ).catch(() => {});

/** The owner of a new workspace, whose requests go to each web process in turn. */
export async function newUser(email, urls, say = (_line) => {}) {
  const actor = await ensureAccount(email);
  const { key } = await createApiKey(actor, { name: 'Tests', scope: 'write' });
  const signedIn = await fetch(await createSignInLink(email, urls[0]), { redirect: 'manual' });
  const cookie = signedIn.headers
    .getSetCookie()
    .map((line) => line.split(';')[0])
    .join('; ');
  let turn = 0;

  /** The answer to a server's error is "Try again". */
  const patiently = (send) => (request) =>
    until(async () => {
      const response = await send(request.clone());
      if (response.status < 500) return response;
      await response.body?.cancel();
    }, POLL_MS);
  const toNextWeb = (request) => fetch(new Request(request.url.replace(urls[0], urls[turn++ % urls.length]), request));
  function asPage(request) {
    request.headers.delete('authorization');
    request.headers.set('cookie', cookie);
    request.headers.set('origin', urls[0]);
    return fetch(request);
  }
  const api = apiClient(patiently(toNextWeb), urls[0], key);

  async function settled({ jobId }) {
    for (;;) {
      const job = await api.get(`/jobs/${jobId}`);
      if (job.status === 'done' || job.status === 'failed') return job;
      if (job.status === 'waiting') await skipWait(jobId);
      await sleep(POLL_MS);
    }
  }

  /** The jobs that failed or fell back and said so, and that the user therefore started again. */
  const redone = [];
  async function insist(start, complaintOf = async (_job) => null, again = start) {
    for (let ticket = await start(); ; ticket = await again()) {
      const job = await settled(ticket);
      const complaint = job.error?.message ?? (await complaintOf(job));
      if (!complaint) return job;
      // An error that names no cause is a fault of ours, and no advice to follow.
      if (job.error?.code === 'internal' || redone.length >= 15) throw new Error(`${job.kind}: ${complaint}`);
      say(`  the user starts the ${job.kind} job again: ${complaint}`);
      redone.push(job.id);
    }
  }

  const browser = apiClient(patiently(asPage), urls[0], null);
  return { workspaceId: actor.workspaceId, cookie, api, browser, settled, insist, redone };
}

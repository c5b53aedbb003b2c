import { onTestFinished, vi } from 'vitest';
import { database } from '@/db/connection';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { finishConsent, startConsent } from '@/lib/data/sync/connections/consent';
import { startGoogle } from '../../standins/google';
import { filterSyncOf } from '../../support/filter-sync';
import { wakeWorkers } from '../../support/queue';
import { newSite } from '../../support/accounts';
import { inOrderOf, readStored } from '../../support/stored-rows';

export const both = { searchConsoleProperty: 'sc-domain:example.com', ga4PropertyId: '1001' };
export const searchOnly = { searchConsoleProperty: both.searchConsoleProperty };
export const analyticsOnly = { ga4PropertyId: both.ga4PropertyId };

export const query = async (text, ...values) => (await database().$client.query(text, values)).rows;

/** A stand-in for the length of one test, with the product pointed at it. */
export async function withGoogle(properties?) {
  const google = await startGoogle(properties);
  // Never unset, so that a request which outlives its test still cannot leave this machine.
  Object.assign(process.env, google.env);
  onTestFinished(async () => {
    // A sync that is still waiting must not wake up in a later test.
    await query('delete from google_connections');
    await google.stop();
  });
  return google;
}

/** What Google sends the browser back with. */
export async function visitConsentScreen(actor, options = {}) {
  const url = await startConsent(actor, { sessionToken: 'browser', pullOnce: false, ...options });
  const back = new URL((await fetch(url, { redirect: 'manual' })).headers.get('location'));
  return { sessionToken: 'browser', ...Object.fromEntries(back.searchParams) };
}

export async function consent(actor, options = {}) {
  return finishConsent(actor, await visitConsentScreen(actor, options));
}

/** A new site in a workspace that has connected Google. `choose` starts its backfill. */
export async function connectedSite(options = {}, fields = {}) {
  const owner = await newSite(fields);
  const { connectionId } = await consent(owner.actor, options);
  const { api, path } = owner;
  const choose = (properties) => api.put(`${path}/sources`, { connectionId, ...properties });
  async function followed(ticket) {
    const job = await api.finished(ticket);
    await filterSyncOf(owner);
    return job;
  }
  return {
    ...owner,
    connectionId,
    choose,
    backfill: async (properties) => followed(await choose(properties)),
    sync: async (range?) => followed(await api.post(`${path}/syncs`, range)),
    waiting: ({ jobId }) =>
      vi.waitUntil(
        async () => {
          const job = await api.get(`/jobs/${jobId}`);
          return job.status === 'waiting' && job;
        },
        { timeout: 30_000 },
      ),
  };
}

/** Lets the time that a job waits for go by. */
export async function skipWait({ jobId }) {
  await query(
    `update site_sources set problem = jsonb_set(problem, '{until}', '"2000-01-01T00:00:00Z"') where problem ? 'until'`,
  );
  await query(
    `update jobs set payload = regexp_replace(payload::text, '"until": "[0-9]{4}', '"until": "2000', 'g')::jsonb where id = $1`,
    jobId,
  );
  await query(`update jobs set status = 'queued' where id = $1`, jobId);
  await query(`update pgboss.job set start_after = now() where data ->> 'jobId' = $1`, jobId);
  await wakeWorkers();
}

/** Every stored row of a site, by name. */
export async function storedRows(site) {
  const slices = await loadSlices(database(), site);
  const known = (figures) =>
    'clicks' in figures ? figures : Object.fromEntries(Object.entries(figures).filter(([, value]) => value !== null));
  const rows = (await readStored(site, slices)).map((row) => ({ ...row, figures: known(row.figures) }));
  const empty = slices
    .filter(({ rowCount }) => rowCount === 0)
    .map((slice) => ({ slice, host: null, path: null, term: null, figures: null }));
  const all = [...rows, ...empty].map(({ slice, ...row }) => ({ dataset: slice.dataset, day: slice.start, ...row }));
  return inOrderOf(all, 'dataset', 'day', 'host', 'path', 'term');
}

/** The sums of each dataset, in the shape of the stand-in's `truth`. */
export async function storedTotals(site) {
  const totals = {};
  for (const { dataset, figures } of await storedRows(site)) {
    const sums = (totals[dataset] ??= {});
    for (const [name, value] of Object.entries(figures ?? {})) {
      sums[name] = (sums[name] ?? 0) + (name === 'position' ? value * figures.impressions : value);
    }
  }
  for (const sums of Object.values(totals))
    if (sums.position) sums.position = Number((sums.position / sums.impressions).toFixed(6));
  return totals;
}

export async function storedDays(site, dataset) {
  const rows = await query(
    'select start::text from slices where site_key = $1 and dataset = $2 order by 1',
    site.key,
    dataset,
  );
  return rows.map(({ start }) => start);
}

export async function storedNotes(site, dataset) {
  const rows = await query(
    `select distinct note ->> 'code' as code from slices, jsonb_array_elements(notes) note where site_key = $1 and dataset = $2 order by 1`,
    site.key,
    dataset,
  );
  return rows.map(({ code }) => code);
}

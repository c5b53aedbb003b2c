import { database } from '@/db/connection';
import { daysEnding } from '@/lib/analysis/periods';
import { runJob } from '@/lib/jobs/run-job';
import { watchJob } from '@/lib/jobs/watch-job';
import { startWebsite } from '../../standins/website';
import { newSite } from '../../support/accounts';
import { ago } from '../../agency/delivery/support';
import { allowed } from '../support';

export const query = async (text, ...values) => (await database().$client.query(text, values)).rows;

export const NOINDEX = { head: '<meta name="robots" content="noindex">' };

export const perform = ({ jobId }) => runJob(watchJob, jobId, { signal: new AbortController().signal, isLast: true });

/** A site on loopback whose watch is on. `clicks` are each page's in 30 days; by default every page has 300. */
export async function watchedSite(pages, { clicks = undefined, listed = [], ...fields } = {}) {
  const web = await allowed(startWebsite({ '/': {}, ...pages }, { listed }));
  const owner = await newSite({ url: web.url, ...fields });
  const { api, path } = owner;
  const traffic = clicks ?? Object.fromEntries(['/', ...Object.keys(pages)].map((page) => [page, 300]));
  const rows = Object.entries(traffic).map(([page, count]) => ({
    ...daysEnding(ago(3), 30),
    page: web.url + page,
    clicks: count,
    impressions: 5000,
    position: 4,
  }));
  if (rows.length > 0) await owner.write('searchPages', rows);
  await api.put(`${path}/watch`, { enabled: true });
  const get = async (part) => JSON.parse(JSON.stringify(await api.get(path + part)).replaceAll(web.url, ''));
  async function run(times = 1) {
    const ticket = await api.post(`${path}/watch/runs`);
    await perform(ticket);
    const { result } = await api.finished(ticket);
    return times > 1 ? run(times - 1) : result;
  }
  return {
    ...owner,
    web,
    get,
    run,
    changes: async () =>
      (await get('/page-changes')).data.map(({ url, field, before, after }) => [url, field, before, after]).sort(),
    problems: async () =>
      (await get('/watch/problems')).data.map(({ url, kind, priority }) => `${url} ${kind} ${priority}`).sort(),
  };
}

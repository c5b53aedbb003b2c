import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import { database } from '@/db/connection';
import { addDays, daysEnding, daysOf } from '@/lib/analysis/periods';
import { today } from '@/lib/platform/clock';
import { queueDueDeliveries } from '@/lib/agency/delivery/queue-due';
import { analysisJob } from '@/lib/jobs/analysis-job';
import { deliveryJob } from '@/lib/jobs/delivery-job';
import { runJob } from '@/lib/jobs/run-job';
import { startSmtp } from '../../standins/smtp';
import { startWebServer } from '../../standins/web-server';
import { newSite } from '../../support/accounts';

export const query = async (text, ...values) => (await database().$client.query(text, values)).rows;

export const ago = (days) => addDays(today(), -days);

export const newAddress = () => `${randomUUID()}@example.com`;

/** A mail server and a Slack for the whole file. */
export function withOutside() {
  const outside = { smtp: undefined, slack: undefined, env: undefined };
  beforeAll(async () => {
    [outside.smtp, outside.slack] = [await startSmtp(), await startWebServer()];
    outside.env = { ...outside.smtp.env, PAGETIDE_FETCH_ALLOW: outside.slack.host, PAGETIDE_URL: 'https://app.test' };
    Object.assign(process.env, outside.env);
  });
  beforeEach(() => void Object.assign(outside.smtp.hooks, { onRecipient: undefined, onMessage: undefined }));
  afterAll(() => Promise.all([outside.smtp.stop(), outside.slack.stop()]));
  return outside;
}

/** A webhook of its own, and what has been posted to it. */
export function newWebhook({ slack }, answer: unknown = 'ok') {
  const path = `/services/${randomUUID()}`;
  slack.pages[path] = answer;
  const posts = () => slack.requests.filter((request) => request.path === path).map(({ body }) => JSON.parse(body));
  return { url: slack.url + path, path, posts };
}

/** Runs every job that is queued, here and now. With `waiting`, those whose wait is not over too. */
export async function work({ waiting = false } = {}) {
  for (const [kind, definition] of Object.entries({ analysis: analysisJob, delivery: deliveryJob })) {
    const statuses = waiting ? ['queued', 'waiting'] : ['queued'];
    const open = await query(
      'select id from jobs where kind = $1 and status = any($2) order by created_at',
      kind,
      statuses,
    );
    for (const { id } of open) await runJob(definition, id, { signal: new AbortController().signal, isLast: true });
  }
}

export const makeDue = (schedule, since = '1 minute') =>
  query('update schedules set next_run_at = now() - $2::interval where id = $1', schedule.id, since);

export async function takeTurn(schedule, since = undefined) {
  await makeDue(schedule, since);
  await queueDueDeliveries();
  await work();
}

/** A site with ten weeks of synced days that end `lag` days ago: 100 clicks a day, three fifths of them on the blog. */
export async function siteWithDays({ lag = 2, clicksOn = (_day) => 100, ...fields } = {}) {
  const owner = await newSite(fields);
  async function addDays(days) {
    const rows = (share, extra) =>
      days.map((day) => ({
        start: day,
        end: day,
        clicks: clicksOn(day) * share,
        impressions: 5000 * share,
        position: 5,
        ...extra,
      }));
    await owner.write('searchSite', rows(1, {}), { origin: 'sync' });
    const pages = [...rows(0.6, { page: '/blog/a' }), ...rows(0.4, { page: '/shop' })];
    await owner.write('searchPages', pages, { origin: 'sync' });
  }
  await addDays(daysOf(daysEnding(ago(lag), 70)));
  return {
    ...owner,
    addDays,
    schedule: (given) => owner.api.post(`${owner.path}/schedules`, { cadence: 'weekly', ...given }),
    log: async () => (await owner.api.get(`${owner.path}/deliveries`)).data,
  };
}

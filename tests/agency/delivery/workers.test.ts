import { expect, onTestFinished, test, vi } from 'vitest';
import { queueDueDeliveries } from '@/lib/agency/delivery/queue-due';
import { startWorker } from '@/lib/jobs/worker';
import { sender } from '@/lib/platform/queue/boss';
import { startPagetide } from '../../support/cli';
import { withDatabase } from '../../support/database';
import { makeDue, newAddress, newWebhook, query, siteWithDays, withOutside } from './support';

withDatabase();
const outside = withOutside();

test('two workers send nothing twice, even after kill -9 between a send and its record', async () => {
  const { DATABASE_URL, PAGETIDE_SECRET } = process.env;
  const doomed = await startPagetide(['worker'], /waiting for jobs/, { DATABASE_URL, PAGETIDE_SECRET, ...outside.env });
  onTestFinished(() => doomed.signal('SIGKILL'));
  const { smtp } = outside;
  const [struck, emails] = [await siteWithDays(), [newAddress(), newAddress(), newAddress()]];
  let killed = false;
  smtp.hooks.onMessage = () => smtp.inbox.length === 2 && doomed.signal('SIGKILL').then(() => (killed = true));
  await makeDue(await struck.schedule({ emails }));
  await (await sender()).send('queue-deliveries');
  await vi.waitUntil(() => killed, { timeout: 60_000 });

  const others = [];
  for (let count = 0; count < 4; count++) {
    const [owner, to, hook] = [await siteWithDays(), newAddress(), newWebhook(outside)];
    await makeDue(await owner.schedule({ emails: [to], slackWebhookUrl: hook.url }));
    others.push({ owner, to, hook });
  }
  // In place of the 20 seconds that pg-boss waits for a dead worker's heartbeat.
  await query(`update pgboss.job set heartbeat_on = now() - interval '1 minute' where state = 'active'`);
  const [first, second] = await Promise.all([startWorker(), startWorker(), queueDueDeliveries(), queueDueDeliveries()]);
  onTestFinished(async () => void (await Promise.all([first.stop(), second.stop()])));
  await vi.waitUntil(async () => (await query(`select from jobs where status <> 'done'`)).length === 0, {
    timeout: 60_000,
    interval: 200,
  });

  const [log, ...none] = await struck.log();
  expect([log.status, none]).toEqual(['partial', []]);
  expect(log.messages.map(({ status }) => status).sort()).toEqual(['sent', 'sent', 'unknown']);
  expect(emails.map((email) => smtp.mailTo(email).length)).toEqual([1, 1, 1]);
  for (const { owner, to, hook } of others) {
    expect([smtp.mailTo(to).length, hook.posts().length, (await owner.log()).length]).toEqual([1, 1, 1]);
  }
});

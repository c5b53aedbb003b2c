import { expect, it } from 'vitest';
import { newAddress, withOutside, work } from '../../agency/delivery/support';
import { answer } from '../../standins/website';
import { withDatabase } from '../../support/database';
import { NOINDEX, perform, query, watchedSite } from './support';

withDatabase();
const outside = withOutside();

async function alertedSite(pages, options = {}) {
  const site = await watchedSite(pages, options);
  const { api, path } = site;
  const email = newAddress();
  await api.post(`${path}/schedules`, { cadence: 'never', emails: [email] });
  await api.post(`${path}/analyses`);
  await work();
  await site.run();
  const alerts = async () => {
    await work();
    return outside.smtp.inbox.filter(({ recipients }) => recipients.includes(email));
  };
  const flags = async () => (await site.get('/briefings/latest')).findings.filter(({ priority }) => priority);
  return { ...site, alerts, flags };
}

it('tells one story of a noindex in the briefing, the portfolio and one alert, and ends it on recovery', async () => {
  const site = await alertedSite({ '/tents': {} });
  const calm = await site.get('/briefings/latest');
  site.web.set('/tents', NOINDEX);
  await site.run(2);

  const [flag, ...others] = await site.flags();
  expect([flag, others]).toMatchObject([
    { kind: 'page_out_of_search', priority: 'P0', title: '/tents says noindex' },
    [],
  ]);
  expect(flag.action).toMatch(/^Remove the noindex from \/tents: it is in <meta name="robots" content="noindex">/);
  const { summary, opening } = await site.get('/briefings/latest');
  expect(summary.map(({ text }) => text).join('')).toMatch(/^Act today: \/tents says noindex\. (?!.*Nothing)/);
  expect(opening.steps[0]).toBe(flag.id);
  expect(JSON.stringify(await site.api.get('/portfolio'))).toContain(flag.title);
  const [alert, ...repeats] = await site.alerts();
  expect([alert.subject, repeats]).toEqual([`Alert for Example: ${flag.title}`, []]);
  expect(alert.text.replace(/\s+/g, ' ')).toContain(flag.action);

  site.web.set('/tents', {});
  await site.run();
  expect(await site.get('/briefings/latest')).toEqual(calm);
  site.web.set('/tents', NOINDEX);
  await site.run();
  expect(await site.alerts()).toHaveLength(2);
});

it('records and alerts once where a job is delivered twice', async () => {
  const site = await alertedSite({ '/tents': {} });
  site.web.set('/tents', answer(404));
  const ticket = await site.api.post(`${site.path}/watch/runs`);
  await perform(ticket);
  site.web.requests.length = 0;
  await query(`update jobs set status = 'queued' where id = $1`, ticket.jobId);
  await perform(ticket);
  expect([(await site.changes()).length, (await site.alerts()).length, site.web.paths()]).toEqual([1, 1, []]);
});

it('raises no alarm for one small page, one for many, and none for what is meant', async () => {
  const small = ['/a', '/b', '/c', '/d'];
  const clicks = { '/': 5000, ...Object.fromEntries(small.map((path) => [path, 2])) };
  const site = await alertedSite(Object.fromEntries(small.map((path) => [path, {}])), { clicks });
  site.web.set('/a', answer(404));
  await site.run();
  expect(await site.alerts()).toEqual([]);
  for (const path of small.slice(1)) site.web.set(path, NOINDEX);
  await site.run();
  const titles = async () => (await site.flags()).map(({ priority, title }) => `${priority} ${title}`);
  expect(await titles()).toEqual(['P0 /b and 2 more pages say noindex', 'P1 /a is gone']);
  expect(await site.alerts()).toHaveLength(1);

  const problemIds = (await site.get('/watch/problems')).data.map(({ id }) => id);
  await site.api.put(`${site.path}/watch/problems`, { problemIds, isIntended: true });
  await site.run();
  expect(await titles()).toEqual([]);
});

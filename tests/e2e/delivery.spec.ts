import { addDays, daysEnding } from '@/lib/analysis/periods';
import { today } from '@/lib/platform/clock';
import { startSmtp } from '../standins/smtp';
import { startWebServer } from '../standins/web-server';
import { startServer } from '../support/cli';
import { searchConsoleFiles, upload } from '../support/export-files';
import { expect, test } from './support/fixtures';

let server, smtp, slack;
test.beforeAll(async () => {
  [smtp, slack] = [await startSmtp(), await startWebServer({ '/services/secret': 'ok' })];
  server = await startServer({ env: { ...smtp.env, PAGETIDE_FETCH_ALLOW: slack.host } });
});
test.afterAll(() => Promise.all([server?.stop(), smtp.stop(), slack.stop()]));

test('a briefing is scheduled, previewed, tested and unsubscribed from, and a hostile name stays text', async ({
  page,
  context,
}) => {
  const [email, name] = ['ann@example.com', '<img src=x> Shop\n<b>Ltd</b>'];
  const shown = '<img src=x> Shop <b>Ltd</b>';
  const [api, link] = await Promise.all([server.apiFor(email), server.signInLink(email)]);
  const path = `/sites/${(await api.post('/sites', { name, url: 'example.com' })).id}`;
  await upload({ api, path }, searchConsoleFiles({ period: daysEnding(addDays(today(), -3), 56) }));
  await page.goto(link);
  await page.goto(`${server.url}${path}/delivery`);

  await page.getByRole('button', { name: 'Add a schedule' }).click();
  await page.getByLabel('Day', { exact: true }).selectOption('Friday');
  await page.getByLabel('Time zone').selectOption('America/New York');
  await page.getByLabel('Email recipients').fill(`${email}, bo at example.com`);
  await page.getByLabel('Slack webhook').fill(`${slack.url}/services/secret`);
  await page.getByRole('button', { name: 'Save schedule' }).click();
  await expect(page.getByText('“bo” is not an email address')).toBeVisible();
  await page.getByLabel('Email recipients').fill(`${email}, "Lee, Bo" <bo@example.com>`);
  await page.getByRole('button', { name: 'Save schedule' }).click();
  await expect(page.getByRole('heading', { name: 'Every Friday at 08:00, America/New York' })).toBeVisible();
  await expect(page.getByRole('list', { name: 'Recipients' })).toHaveText(`${email}bo@example.comSlack`);

  await page.getByRole('button', { name: 'Send me a test' }).click();
  await expect(page.getByText(`The test was sent to ${email}.`)).toBeVisible();
  await page.getByRole('button', { name: 'Test Slack' }).click();
  await expect(page.getByText('The test was sent to Slack.')).toBeVisible();
  expect([smtp.inbox.map(({ recipients }) => recipients), slack.requests.length]).toEqual([[[email]], 1]);
  await page.reload();
  expect(await page.content()).not.toContain('/services/secret');
  await page.getByRole('region', { name: 'Delivery log' }).getByRole('link', { name: shown }).first().click();
  await expect(page.getByRole('article')).toContainText('350');

  await page.goto(`${server.url}${path}/delivery/preview`);
  const preview = page.frameLocator('iframe');
  await expect(preview.getByRole('heading', { level: 1 })).toHaveText(`Weekly briefing for ${shown}`);
  await expect(preview.locator('img')).toHaveCount(0);
  await page.getByRole('link', { name: 'Slack' }).click();
  await expect(page.getByRole('article')).toContainText(`Weekly briefing for ${shown}`);

  await context.clearCookies();
  await page.goto(/Unsubscribe: (\S+)/.exec(smtp.inbox[0].text)[1]);
  const standing = async () => (await api.get(`${path}/schedules`)).data[0].recipients[0].status;
  await expect(page.getByText(`about ${shown} to ${email}?`)).toBeVisible();
  expect(await standing()).toBe('active');
  await page.getByRole('button', { name: 'Unsubscribe' }).click();
  await expect(page.getByText('You are unsubscribed')).toBeVisible();
  expect(await standing()).toBe('unsubscribed');
  await page.getByRole('button', { name: 'Subscribe again' }).click();
  await expect.poll(standing).toBe('active');

  const oneClick = smtp.inbox[0].headers.get('list').unsubscribe.url;
  await fetch(oneClick, { method: 'POST', body: new URLSearchParams({ 'List-Unsubscribe': 'One-Click' }) });
  expect(await standing()).toBe('unsubscribed');
});

import { describe, expect, it, vi } from 'vitest';
import { queueDueDeliveries } from '@/lib/agency/delivery/queue-due';
import { startSmtp } from '../../standins/smtp';
import { redirectTo, startWebServer } from '../../standins/web-server';
import { newMember } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { makeDue, newAddress, newWebhook, query, siteWithDays, takeTurn, withOutside, work } from './support';

withDatabase();
const outside = withOutside();
const mailTo = (address) => outside.smtp.mailTo(address);
const refusal = (responseCode, text) => Object.assign(new Error(text), { responseCode });
const statuses = ([{ messages }]) => messages.map(({ status, attempts }) => [status, attempts]);

describe('a mail server', () => {
  it('is asked again only for those it put off, and only so often', async () => {
    const owner = await siteWithDays();
    const emails = ['a-fine', 'b-once-busy', 'c-always-busy', 'd-gone'].map((name) => `${name}@example.com`);
    const answers = {
      [emails[1]]: refusal(451, 'Busy'),
      [emails[2]]: refusal(451, 'Busy'),
      [emails[3]]: refusal(550, 'No such user'),
    };
    outside.smtp.hooks.onRecipient = (address) => answers[address];
    await takeTurn(await owner.schedule({ emails }));
    expect((await owner.log())[0].status).toBe('waiting');
    delete answers[emails[1]];
    for (let round = 0; round < 6; round++) await work({ waiting: true });

    const log = await owner.log();
    expect(statuses(log)).toEqual([
      ['sent', 1],
      ['sent', 2],
      ['failed', 5],
      ['failed', 1],
    ]);
    expect([log[0].status, log[0].messages[3].reason]).toEqual(['partial', 'The mail server said: 550 No such user']);
    expect(emails.map((email) => mailTo(email).length)).toEqual([1, 1, 0, 0]);
  });

  it('is asked again if it hung up before greeting, and not if it broke off after taking the message', async () => {
    const [owner, to, rude] = [
      await siteWithDays(),
      newAddress(),
      await startSmtp({ onConnect: (_session, done) => done(refusal(421, 'Closed')) }),
    ];
    const quiet = vi.spyOn(console, 'error').mockImplementation(() => {});
    vi.stubEnv('SMTP_URL', rude.env.SMTP_URL);
    await takeTurn(await owner.schedule({ emails: [to] }));
    await rude.stop();
    expect(statuses(await owner.log())).toEqual([['pending', 1]]);

    vi.stubEnv('SMTP_URL', outside.smtp.env.SMTP_URL);
    outside.smtp.hooks.onMessage = outside.smtp.dropConnections;
    for (let round = 0; round < 2; round++) await work({ waiting: true });
    quiet.mockRestore();
    expect([statuses(await owner.log()), mailTo(to).length]).toEqual([[['unknown', 2]], 1]);
  });

  it('may be absent, which is said, while Slack goes on', async () => {
    vi.stubEnv('SMTP_URL', '');
    const [owner, hook] = [await siteWithDays(), newWebhook(outside)];
    const schedule = await owner.schedule({ emails: [newAddress()], slackWebhookUrl: hook.url });
    await takeTurn(schedule);
    expect((await owner.log())[0].messages).toMatchObject([
      { status: 'skipped', reason: expect.stringContaining('SMTP_URL') },
      { status: 'sent', to: null },
    ]);
    expect((await owner.api.get(`${owner.path}/schedules`)).canSendEmail).toBe(false);
    await expect(owner.api.post(`${owner.path}/schedules/${schedule.id}/tests`)).rejects.toThrow(/400.*SMTP_URL/);
  });
});

describe('Slack', () => {
  const answering = (status, body) => (response) => response.writeHead(status).end(body);

  it.each([
    ['is asked again when busy', answering(429, 'rate_limited'), 'pending', /429 \(rate_limited\)/],
    ['is not when the webhook is gone', answering(404, 'no_service'), 'failed', /404 \(no_service\)/],
    [
      'has none of another server’s page repeated',
      answering(403, '<p>Inner secrets</p>'),
      'failed',
      /^Slack answered 403\. /,
    ],
    ['is not followed elsewhere', redirectTo('/login'), 'failed', /302/],
    ['may have posted when it hangs up', (response) => response.destroy(), 'unknown', /may have arrived/],
  ])('%s', async (_name, answer, status, reason) => {
    const [owner, hook] = [await siteWithDays({ lag: 30 }), newWebhook(outside, answer)];
    await takeTurn(await owner.schedule({ slackWebhookUrl: hook.url }));
    expect((await owner.log())[0].messages).toMatchObject([{ status, reason: expect.stringMatching(reason) }]);
    await owner.api.delete(owner.path);
  });

  it('is not called at a private address', async () => {
    const [owner, inner] = [await siteWithDays(), await startWebServer()];
    await takeTurn(await owner.schedule({ slackWebhookUrl: `https://${inner.host}/hook` }));
    inner.stop();
    expect((await owner.log())[0].messages).toMatchObject([
      { status: 'failed', reason: expect.stringContaining('not a public address') },
    ]);
  });
});

describe('a schedule', () => {
  it.each([
    [{ emails: ['ann@example.com\nBcc: spy@example.com'] }, 'is not an email address'],
    [{ emails: [] }, 'at least one email address or a Slack webhook'],
    [{ emails: Array(26).fill('a@b.c') }, 'at most 25'],
    [{ time: '24:00' }, 'time: must be a 24-hour time'],
    [{ timeZone: 'Mars/Olympus' }, 'timeZone: must be a time zone'],
    [{ dayOfMonth: 32 }, 'dayOfMonth: must be from 1 to 31'],
    [{ slackWebhookUrl: 'http://hooks.example/secret' }, 'slackWebhookUrl: must be an address like'],
    [{ cadence: 'never', alerts: false }, 'would send nothing'],
  ])('refuses %j, and stores nothing of it', async (change, cause) => {
    const { api, path, schedule } = (shared ??= await siteWithDays());
    const existing = await schedule({ emails: ['ann@example.com'] });
    await expect(schedule({ emails: ['bo@example.com'], ...change })).rejects.toThrow(cause);
    await expect(api.put(`${path}/schedules/${existing.id}`, { weekday: 3, ...change })).rejects.toThrow(cause);
    expect((await api.get(`${path}/schedules`)).data).toEqual([existing]);
    await api.delete(`${path}/schedules/${existing.id}`);
  });
  let shared;

  it('changes only what is sent, and sends nothing once paused', async () => {
    const [owner, hook] = [await siteWithDays(), newWebhook(outside)];
    const schedule = await owner.schedule({
      cadence: 'daily',
      time: '06:15',
      timeZone: 'Asia/Tokyo',
      slackWebhookUrl: hook.url,
    });
    const change = (fields) => owner.api.put(`${owner.path}/schedules/${schedule.id}`, fields);
    expect(schedule.nextRunAt).toMatch(/T21:15/);
    expect(await change({ alerts: false })).toEqual({ ...schedule, alerts: false });
    await makeDue(schedule);
    await queueDueDeliveries();
    expect(await change({ isPaused: true })).toMatchObject({ slack: 'connected', nextRunAt: null });
    await work();
    expect([(await owner.log())[0].reason, hook.posts()]).toEqual(['The schedule was paused or deleted.', []]);
    expect((await change({ isPaused: false })).nextRunAt).toBe(schedule.nextRunAt);
  });

  it('needs its plan when it is made and again when it sends, and is kept through a downgrade', async () => {
    const [owner, to] = [await siteWithDays({ plan: 'pro' }), newAddress()];
    const schedule = await owner.schedule({ emails: [to] });
    const own = `${owner.path}/schedules/${schedule.id}`;
    await makeDue(schedule);
    await queueDueDeliveries();
    await query(`update workspaces set plan = 'free' where id = $1`, owner.site.workspaceId);
    await work();
    expect([(await owner.log())[0].reason, mailTo(to)]).toEqual([
      'The Free plan does not include scheduled briefings.',
      [],
    ]);
    await expect(owner.schedule({ emails: [to] })).rejects.toThrow('402');
    await expect(owner.api.post(`${own}/tests`)).rejects.toThrow('402');
    expect(await owner.api.get(`${owner.path}/schedules`)).toMatchObject({
      data: [{ id: schedule.id }],
      planLimit: { code: 'plan_limit' },
    });
    expect((await owner.api.put(own, { isPaused: true })).isPaused).toBe(true);
  });

  it('sends a test to the caller alone, ten times an hour, without using up the real one', async () => {
    const [owner, to] = [await siteWithDays(), newAddress()];
    const [member, schedule] = [await newMember(owner, 'member'), await owner.schedule({ emails: [to] })];
    const test = () => member.api.request('POST', `${owner.path}/schedules/${schedule.id}/tests`);
    await test().then(() => work());
    expect([mailTo(member.email).map(({ subject }) => subject), mailTo(to)]).toEqual([
      [expect.stringMatching(/^\[Test\] Example: weekly/)],
      [],
    ]);
    await takeTurn(schedule);
    expect(mailTo(to)).toHaveLength(1);
    for (let count = 2; count <= 10; count++) expect((await test()).status).toBe(202);
    expect((await test()).status).toBe(429);
  });
});

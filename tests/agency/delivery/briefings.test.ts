import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { GET as openLink, POST as clickOnce } from '@/app/api/unsubscribe/[token]/route';
import { formatPeriod } from '@/lib/analysis/format';
import { daysEnding } from '@/lib/analysis/periods';
import { creditBalance, reserveCredits } from '@/lib/accounts/billing/credits';
import { queueDueDeliveries } from '@/lib/agency/delivery/queue-due';
import { draft, startClaude } from '../../standins/claude';
import { newMember, newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { ago, makeDue, newAddress, newWebhook, query, siteWithDays, takeTurn, withOutside, work } from './support';

withDatabase();
const outside = withOutside();
const mailTo = (address) => outside.smtp.mailTo(address);
const header = (mail, name) => mail.headerLines.find(({ key }) => key === name)?.line;

describe('a scheduled briefing', () => {
  it('arrives by email and in Slack over its own week, and leaves the dashboard’s snapshot alone', async () => {
    const owner = await siteWithDays({ clicksOn: (day) => (day >= ago(8) ? 120 : 100) });
    const { api, path } = owner;
    await api.post(`${path}/analyses`);
    await work();
    const standard = await api.get(`${path}/snapshots/latest`);
    const [member, client, hook] = [await newMember(owner, 'member'), newAddress(), newWebhook(outside)];
    const schedule = await owner.schedule({
      emails: [member.email, client.toUpperCase(), client],
      slackWebhookUrl: hook.url,
    });
    await takeTurn(schedule);

    const week = formatPeriod(daysEnding(ago(2), 7));
    const [[inside], [outsiders, second]] = [mailTo(member.email), mailTo(client)];
    expect([inside.subject, inside.recipients, second]).toEqual([
      `Example: weekly briefing, ${week}`,
      [member.email],
      undefined,
    ]);
    expect(inside.text).toContain(`${week}, compared with ${formatPeriod(daysEnding(ago(9), 7))}`);
    expect(inside.text).toContain('Clicks: 840 (↑20.0%)');
    expect(outsiders.html).toContain('>840<');
    expect(outsiders.html).not.toContain('/sites/');
    expect(hook.posts()).toHaveLength(1);
    expect(JSON.stringify(hook.posts())).toContain('*840*  ↑20.0%');

    const [logged] = await owner.log();
    expect(logged).toMatchObject({ status: 'sent', trigger: 'schedule', messages: Array(3).fill({ status: 'sent' }) });
    expect(inside.html).toContain(`https://app.test${path}/briefing?snapshot=${logged.snapshotId}`);
    expect((await api.get(`${path}/snapshots/${logged.snapshotId}`)).totals.clicks).toBe(840);
    expect(await api.get(`${path}/snapshots/latest`)).toEqual(standard);
    expect((await api.get(`${path}/snapshots`)).data).toHaveLength(1);

    const kept = [
      schedule,
      logged,
      await query('select s.*, a.* from schedules s, audit_events a'),
      await query('select * from jobs'),
    ];
    expect(JSON.stringify(kept)).not.toContain(hook.path);
  });

  it('covers only its segment, and says so where the data cannot', async () => {
    const [owner, to] = [await siteWithDays(), newAddress()];
    await owner.api.post(`${owner.path}/segments`, { name: 'Blog', filter: { pageMatch: '^/blog/' } });
    await owner.api.post(`${owner.path}/segments`, { name: 'Phones', filter: { device: 'mobile' } });
    for (const segment of ['Blog', 'Phones']) await takeTurn(await owner.schedule({ emails: [to], segment }));
    const [blog, phones] = mailTo(to);
    expect(blog.subject).toMatch(/^Example \(Blog\): weekly briefing/);
    expect(blog.text).toContain('Clicks: 420');
    expect(phones.text).toContain('does not split them by device');
    expect(phones.text).not.toContain('700');
  });

  it('keeps a site named with HTML, line breaks and Slack’s markup as text', async () => {
    const name =
      '<img src=x onerror=alert(1)>\r\nBcc: spy@example.com\n\n<!channel> <https://evil.test|Pay> *a* =?utf-8?q?=0A?=';
    const [owner, to, hook] = [await siteWithDays(), newAddress(), newWebhook(outside)];
    await query('update sites set name = $1 where id = $2', name, owner.site.id);
    await takeTurn(await owner.schedule({ emails: [to], slackWebhookUrl: hook.url }));

    const [mail] = mailTo(to);
    expect([mail.recipients, mail.bcc]).toEqual([[to], undefined]);
    expect(mail.subject).toMatch(/^<img src=x onerror=alert\(1\)> Bcc: spy@example.com <!channel> .*=0A\?=: weekly/);
    expect(mail.html).toContain('&#60;img src=x');
    expect(mail.html).not.toMatch(/<img src=x|<!channel|<https/);
    expect(mail.text).not.toMatch(/^Bcc/m);

    const [post] = hook.posts();
    expect(JSON.stringify(post)).not.toMatch(/<img|<!channel|<https:\/\/evil/);
    expect(post).toMatchObject({ mrkdwn: false, parse: 'none', link_names: false });
    expect(post.blocks[0].text).toMatchObject({
      type: 'plain_text',
      text: expect.stringContaining('&gt; Bcc: spy@example.com &lt;!channel&gt;'),
    });
    expect(post.blocks[0].text.text.length).toBeLessThanOrEqual(150);
  });

  it('carries the agency’s name, colour and logo while its plan has branding', async () => {
    const [owner, to] = [await siteWithDays({ plan: 'agency' }), newAddress()];
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><circle r="4"/></svg>';
    const logo = `data:image/svg+xml;base64,${btoa(svg)}`;
    await owner.api.put('/branding', { name: 'North "&" <b>\nBcc: x@example.com', color: '#aa3366', logo });
    await takeTurn(await owner.schedule({ emails: [to] }));
    await query(`update workspaces set plan = 'pro' where id = $1`, owner.site.workspaceId);
    await takeTurn(await owner.schedule({ emails: [to] }));

    const [branded, plain] = mailTo(to);
    expect(branded.from.value).toEqual([{ name: 'North "&" <b> Bcc: x@example.com', address: 'hello@example.com' }]);
    expect(branded.attachments).toMatchObject([{ contentType: 'image/png', related: true }]);
    for (const part of ['#aa3366', `src="cid:${branded.attachments[0].cid}"`, '&#60;b&#62;'])
      expect(branded.html).toContain(part);
    expect([plain.from.text, plain.attachments, plain.html.includes('#aa3366')]).toEqual([
      'hello@example.com',
      [],
      false,
    ]);
  });

  it('is sent once after a long outage, and again only when there is a new day', async () => {
    const [owner, to] = [await siteWithDays({ lag: 3 }), newAddress()];
    const schedule = await owner.schedule({ cadence: 'daily', emails: [to] });
    // One turn was queued before the workers went down, and three weeks of turns were not.
    await makeDue(schedule);
    await queueDueDeliveries();
    await query(`update deliveries set due_at = due_at - interval '21 days' where schedule_id = $1`, schedule.id);
    await takeTurn(schedule, '20 days');
    await takeTurn(schedule);
    expect((await owner.log()).map(({ status, reason }) => [status, reason])).toEqual([
      ['skipped', expect.stringContaining('Nothing new')],
      ['sent', null],
      ['skipped', 'A later briefing took its place.'],
    ]);
    await owner.addDays([ago(2)]);
    await takeTurn(schedule);
    const days = [ago(3), ago(2)].map((day) => `Example: daily briefing, ${formatPeriod(daysEnding(day, 1))}`);
    expect(mailTo(to).map(({ subject }) => subject)).toEqual(days);
  });

  it('waits for the end of its month, then goes out', async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date('2024-03-01T08:00:30Z') });
    onTestFinished(() => void vi.useRealTimers());
    const [owner, to] = [await siteWithDays(), newAddress()];
    const schedule = await owner.schedule({ cadence: 'monthly', dayOfMonth: 1, emails: [to] });
    await query('update schedules set next_run_at = $2 where id = $1', schedule.id, '2024-03-01T08:00Z');
    await queueDueDeliveries();
    await work();
    const [waiting] = await owner.log();
    expect(waiting).toMatchObject({ status: 'waiting', reason: expect.stringContaining('29 Feb 2024') });
    expect((await owner.api.get(`/jobs/${waiting.jobId}`)).waitingUntil).toBe('2024-03-02T08:00:00.000Z');
    await owner.addDays(['2024-02-29']);
    await work({ waiting: true });
    expect(mailTo(to)[0].text).toContain('1 Feb – 29 Feb 2024, compared per day with 1 Jan – 31 Jan 2024');
    await owner.api.delete(owner.path);
  });

  it('gives way to “the connection needs attention”, at most once a week, when the data is stale', async () => {
    const [owner, to] = [await siteWithDays({ lag: 9, clicksOn: () => 4320 }), newAddress()];
    const schedule = await owner.schedule({ cadence: 'daily', emails: [to] });
    await takeTurn(schedule);
    await takeTurn(schedule);
    expect(mailTo(to).map(({ subject }) => subject)).toEqual(['Example: the connection needs attention']);
    expect(mailTo(to)[0].text).not.toContain('4,320');
    await query(`update deliveries set created_at = now() - interval '7 days' where schedule_id = $1`, schedule.id);
    await takeTurn(schedule);
    expect(mailTo(to)).toHaveLength(2);
  });

  it('leaves an old export’s numbers out of the briefing on a fresh one', async () => {
    const { api, path, write } = await newSite();
    await write('searchPages', [
      { ...daysEnding(ago(90), 28), page: '/a', clicks: 4320, impressions: 9000, position: 3 },
    ]);
    await write('analyticsPages', [{ ...daysEnding(ago(2), 28), page: '/a', views: 765 }]);
    const { period, email } = await api.get(`${path}/deliveries/preview`);
    expect(period).toEqual(daysEnding(ago(2), 28));
    expect(email.text).toContain('765');
    expect(email.text).not.toContain('4,320');
  });

  it('gives an overdue sync time to catch up, unless the connection is broken', async () => {
    const [owner, to] = [await siteWithDays({ lag: 9 }), newAddress()];
    const [{ id }] = await query(
      `insert into google_connections (workspace_id, google_user_id, email, grants, sealed_tokens, consented_at)
       values ($1, '1', 'private@example.com', '{searchConsole}', '', now()) returning id`,
      owner.site.workspaceId,
    );
    await query(
      `insert into site_sources (site_id, kind, connection_id, property) values ($1, 'searchConsole', $2, 'p')`,
      owner.site.id,
      id,
    );
    await takeTurn(await owner.schedule({ emails: [to] }));
    expect(await owner.log()).toMatchObject([{ status: 'waiting', reason: 'Waiting for the sync with Google.' }]);
    await query('update google_connections set is_expired = true');
    await work({ waiting: true });
    expect(mailTo(to)[0].text).toContain('Check the site’s Google connection');
    expect(mailTo(to)[0].text).not.toContain('private@');
  });

  it('costs one credit for a window however many get it, none for a preview, and falls back to the rules', async () => {
    const claude = await startClaude();
    onTestFinished(claude.stop);
    claude.replyWith(draft());
    const stripe = {
      STRIPE_SECRET_KEY: 'sk_test',
      STRIPE_WEBHOOK_SECRET: 'w',
      STRIPE_PRICE_PRO: 'p',
      STRIPE_PRICE_AGENCY: 'a',
      STRIPE_BASE_URL: outside.slack.url,
    };
    for (const [name, value] of Object.entries({ ...claude.env, ...stripe })) vi.stubEnv(name, value);
    const [owner, to] = [await siteWithDays({ plan: 'pro' }), newAddress()];
    expect((await owner.api.get(`${owner.path}/deliveries/preview`)).email.text).toContain('Rule-written');
    await takeTurn(await owner.schedule({ emails: [to] }));
    await takeTurn(await owner.schedule({ emails: [to] }));
    expect((await creditBalance(owner.site.workspaceId)).remaining).toBe(999);
    await reserveCredits({ workspaceId: owner.site.workspaceId, action: 'briefing', quantity: 999 });
    await takeTurn(await owner.schedule({ cadence: 'daily', emails: [to] }));
    expect(claude.received).toHaveLength(1);
    expect(mailTo(to).map(({ text }) => /Written with Claude|Rule-written/.exec(text)[0])).toEqual([
      'Written with Claude',
      'Written with Claude',
      'Rule-written',
    ]);
  });
});

describe('a recipient', () => {
  it('leaves with one click, never by a GET, and is not brought back by being added again', async () => {
    const [owner, to] = [await siteWithDays(), newAddress()];
    const schedule = await owner.schedule({ emails: [to] });
    await takeTurn(schedule);
    const [mail] = mailTo(to);
    expect(header(mail, 'list-unsubscribe-post')).toBe('List-Unsubscribe-Post: List-Unsubscribe=One-Click');
    const [, token] = /^List-Unsubscribe: <https:\/\/app.test\/api\/unsubscribe\/(\S+)>$/.exec(
      header(mail, 'list-unsubscribe'),
    );
    expect(mail.text).toContain(`Unsubscribe: https://app.test/unsubscribe/${token}`);
    const call = (handler, token) => handler(new Request('https://app.test'), { params: Promise.resolve({ token }) });
    const standing = async () => (await owner.api.get(`${owner.path}/schedules`)).data[0].recipients[0].status;

    expect((await call(openLink, token)).headers.get('location')).toBe(`/unsubscribe/${token}`);
    expect((await call(clickOnce, token.slice(0, -4))).status).toBe(404);
    expect(await standing()).toBe('active');
    expect((await call(clickOnce, token)).status).toBe(200);
    await owner.api.delete(`${owner.path}/schedules/${schedule.id}`);
    await takeTurn(await owner.schedule({ cadence: 'daily', emails: [to] }));
    expect([await standing(), mailTo(to).length]).toEqual(['unsubscribed', 1]);
  });

  it('stops receiving once removed from the workspace or the site, even if they joined after being added', async () => {
    const owner = await siteWithDays();
    const { workspaceId, id: siteId } = owner.site;
    const [member, client, kept] = [
      await newMember(owner, 'member'),
      await newMember(owner, 'client', [siteId]),
      await newMember(owner, 'client', [siteId]),
    ];
    const later = newAddress();
    const emails = [member.email, client.email, later, kept.email];
    const schedule = await owner.schedule({ emails });
    const joined = await newMember(owner, 'member');
    await query('update users set email = $1 where id = $2', later, joined.actor.userId);
    await queueDueDeliveries();

    await query('delete from memberships where workspace_id = $1 and user_id = any($2)', workspaceId, [
      member.actor.userId,
      joined.actor.userId,
    ]);
    await query('delete from client_sites where user_id = $1', client.actor.userId);
    await owner.api.put(`${owner.path}/schedules/${schedule.id}`, { emails });
    await takeTurn(schedule);
    expect(emails.map((email) => mailTo(email).length)).toEqual([0, 0, 0, 1]);
  });
});

describe('an alert', () => {
  it('goes out once for a drop that lasts, to each address and webhook once', async () => {
    const owner = await siteWithDays({ lag: 5, clicksOn: (day) => (day >= ago(8) ? 20 : 200) });
    const [to, calm, hook] = [newAddress(), newAddress(), newWebhook(outside)];
    for (const cadence of ['weekly', 'never'])
      await owner.schedule({ cadence, emails: [to], slackWebhookUrl: hook.url });
    await owner.schedule({ emails: [calm], alerts: false });
    const analyze = async (range = undefined) => owner.api.post(`${owner.path}/analyses`, range).then(() => work());

    await analyze(daysEnding(ago(5), 7));
    expect(await owner.log()).toEqual([]);
    for (const day of [ago(4), ago(3), ago(2)]) {
      await owner.addDays([day]);
      await analyze();
      expect((await owner.api.get(`${owner.path}/briefings/latest`)).markdown).toContain('### P0');
    }
    expect(mailTo(to).map(({ subject }) => subject)).toEqual([expect.stringMatching(/^Alert for Example: The site/)]);
    expect([hook.posts().length, mailTo(calm).length]).toEqual([1, 0]);
  });

  it('is not raised by a fall in old data', async () => {
    const owner = await siteWithDays({ lag: 40, clicksOn: (day) => (day >= ago(65) ? 20 : 200) });
    await owner.schedule({ emails: [newAddress()] });
    await owner.api.post(`${owner.path}/analyses`).then(() => work());
    expect((await owner.api.get(`${owner.path}/briefings/latest`)).markdown).toContain('P0');
    expect(await owner.log()).toEqual([]);
  });
});

import sharp from 'sharp';
import { createSignInLink } from '@/lib/accounts/sign-in/sign-in-link';
import { reserveCredits, settleCredits } from '@/lib/accounts/billing/credits';
import { setSubscribed, unsubscribeToken } from '@/lib/agency/delivery/unsubscribe';
import { handleStripeWebhook } from '@/lib/api/stripe-webhook';
import { startSmtp } from '../standins/smtp';
import { signedRequest, startStripe } from '../standins/stripe';
import { newMember } from '../support/accounts';
import { file, upload } from '../support/export-files';

async function subscribe({ api, actor }) {
  const stripe = await startStripe();
  Object.assign(process.env, stripe.env);
  stripe.pay((await api.post('/billing/checkout', { plan: 'agency' })).url);
  for (const event of stripe.takeEvents()) await handleStripeWebhook(signedRequest('http://pagetide.test', event));
  await settleCredits(await reserveCredits({ workspaceId: actor.workspaceId, action: 'briefing', key: 'stored' }));
  for (const setting of Object.keys(stripe.env)) process.env[setting] = '';
  stripe.stop();
}

/** What the other tests' furnished workspaces leave out. `synced` is a site with Google and a schedule. */
export async function addRarerData(owner, synced) {
  const { api, browser, path, site } = owner;
  await newMember(owner, 'client', [site.id]);
  await browser.post('/invitations', { email: 'client@example.com', role: 'client', siteIds: [site.id] });
  await createSignInLink('visitor@example.com', 'http://pagetide.test');
  const logo = await sharp({ create: { width: 64, height: 64, channels: 3, background: 'teal' } })
    .png()
    .toBuffer();
  await api.put('/branding', { name: 'Example agency', logo: `data:image/png;base64,${logo.toString('base64')}` });
  await api.put(`${path}/visibility`, { aliases: ['Example shop'] });
  await api.put(`${path}/keywords/dictionary`, { stopWords: ['cheap'] });
  const crawl =
    'Address,Content Type,Status Code,Indexability,Title 1\nhttps://example.com/,text/html,200,Indexable,Home';
  await upload(owner, [file('internal_html.csv', crawl)]);
  await setSubscribed(unsubscribeToken(site.id, 'reader@example.com'), false);
  const smtp = await startSmtp();
  Object.assign(process.env, smtp.env);
  await api.finished(await api.post(`${synced.path}/schedules/${synced.values.scheduleId}/tests`)).finally(smtp.stop);
  process.env.SMTP_URL = '';
  // With no period, so it waits for an answer and keeps its bytes.
  await upload(owner, [file('Pages.csv', 'Top pages,Clicks,Impressions\nhttps://example.com/a,1,10')]);
  await subscribe(owner);
}

import { addDays } from '@/lib/analysis/periods';
import { today } from '@/lib/platform/clock';
import { sender } from '@/lib/platform/queue/boss';
import { signedRequest } from '../standins/stripe';
import { csv, exportPeriod, file, ga4Files, searchConsoleZip, uploadForm } from '../support/export-files';
import { query, until } from './cluster';

const PROMPTS = ['Best invoicing tool?', 'How do I bill a client?', 'Cheapest accounting app?'];
const ENGINES = ['claude', 'openai', 'perplexity', 'gemini'];
const RECIPIENTS = ['ann@example.com', 'bo@example.com', 'cy@example.com'];

/** As Stripe does it: each event is sent until it is accepted, and may come twice. */
async function sendEvents({ urls, outside: { stripe } }) {
  for (const event of stripe.takeEvents())
    await Promise.all(urls.map((url) => until(async () => (await fetch(signedRequest(url, event))).ok, 500)));
}

async function connectGoogle({ urls, user: { api, cookie } }) {
  let address = `${urls[0]}/api/google/connect`;
  for (let hop = 0; hop < 3; hop++)
    address = (await fetch(address, { headers: { cookie }, redirect: 'manual' })).headers.get('location');
  return (await api.get('/google/connections')).data[0].id;
}

/** The briefing says why rules wrote it, and the user analyses again. */
function analyse({ api, insist }, site, start) {
  const complaint = async () => (await api.get(`${site}/briefings/latest`)).fallbackReason;
  return insist(start, complaint, () => api.post(`${site}/analyses`, {}));
}

async function files({ user }, site) {
  const form = uploadForm([searchConsoleZip(), ...ga4Files()], exportPeriod);
  await user.insist(() => user.api.post(`${site}/imports`, form));
  await analyse(user, site, () => user.api.post(`${site}/analyses`, { autoConfigure: true }));
}

async function google({ user }, site, connectionId) {
  const properties = { connectionId, searchConsoleProperty: 'sc-domain:example.com', ga4PropertyId: '1001' };
  for (const start of [() => user.api.put(`${site}/sources`, properties), () => user.api.post(`${site}/syncs`, {})]) {
    const { result } = await user.insist(start);
    await analyse(user, site, () => ({ jobId: result.analysisJobId }));
  }
}

async function keywords({ user: { api, insist } }, site) {
  const phrases = ['tent', 'stove', 'lantern', 'sleeping bag'].flatMap((thing) =>
    ['best', 'cheap', 'how to clean', 'repair'].map((word) => `${word} ${thing}`),
  );
  const list = file('keywords.csv', csv([['Keyword', 'Volume'], ...phrases.map((text) => [text, text.length * 10])]));
  await insist(() => api.post(`${site}/imports`, uploadForm([list])));
  await insist(
    () => api.post(`${site}/keywords/runs`, {}),
    async ({ result }) => {
      const run = JSON.stringify(await api.get(`${site}/keywords/runs/${result.runId}`));
      return /"(?:no_embeddings|named_by_rules)","message":"([^"]*)/.exec(run)?.[1];
    },
  );
}

/** A call that failed is shown as missing and not charged, and the user scans that prompt on that engine again. */
async function scan({ user: { api, insist } }, site, promptIds) {
  async function missing() {
    const { data } = await api.get(`${site}/visibility/answers?limit=100`);
    const answered = data.filter(({ failure }) => !failure).map(({ promptId, engine }) => promptId + engine);
    const calls = promptIds.flatMap((id) => ENGINES.map((engine) => ({ promptIds: [id], engines: [engine] })));
    return calls.find((call) => !answered.includes(call.promptIds[0] + call.engines[0]));
  }
  const start = (options) => api.post(`${site}/visibility/scans`, { repeats: 1, ...options });
  const complaint = async () => (await missing())?.engines.concat('gave no answer').join(' ');
  await insist(start, complaint, async () => start(await missing()));
}

function crawl({ user: { api, insist } }, site) {
  const complaint = async () => (await api.get(`${site}/audits/latest/unchecked`)).data[0]?.reason;
  return insist(() => api.post(`${site}/audits`, {}), complaint);
}

async function article({ user: { api, browser, insist, settled } }, site) {
  const ticket = await api.post(`${site}/articles`, { topic: 'How to bill a client', focusKeyword: 'bill a client' });
  const path = `${site}/articles/${ticket.articleId}`;
  await insist(
    () => ticket,
    async ({ result }) => result.problem?.message,
    () => api.post(`${path}/draft`),
  );
  await settled({ jobId: (await api.get(`${site}/jobs?kind=wordpress`)).data[0].id });
  await settled(await browser.post(`${path}/approve`, { version: (await api.get(path)).version }));
}

async function deliver({ user: { api, settled }, outside }, site) {
  const to = { emails: RECIPIENTS, slackWebhookUrl: `${outside.at.slack.url}/hook` };
  const { id } = await api.post(`${site}/schedules`, { cadence: 'weekly', alerts: false, ...to });
  // The schedule's time comes, and with it the workers' minutely look at what is due.
  await query('update schedules set next_run_at = now() where id = $1', id);
  await (await sender()).send('queue-deliveries');
  const job = await until(async () => (await api.get(`${site}/jobs?kind=delivery`)).data[0], 500);
  await settled({ jobId: job.id });
}

/** A customer's first day. Answers with the REST paths of their sites, by name. */
export async function runWorkload(run, duringRead) {
  const { user, outside } = run;
  const { api } = user;
  const { stripe } = outside;
  const subscription = stripe.pay((await api.post('/billing/checkout', { plan: 'pro' })).url);
  await sendEvents(run);

  const sites = {};
  for (const name of ['Files', 'Synced', 'Keywords', 'Quillon', 'Crawled']) {
    const url = name === 'Crawled' ? outside.at.website.url : 'https://example.com';
    sites[name] = `/sites/${(await api.post('/sites', { name, url })).id}`;
  }
  const connectionId = await connectGoogle(run);
  const prompts = PROMPTS.map((content) => ({ content, topic: 'Tools' }));
  const { ids } = await api.post(`${sites.Quillon}/visibility/prompts/bulk`, { prompts });
  await api.put(`${sites.Quillon}/wordpress`, outside.wordpress.login());
  await api.post(`${sites.Synced}/clusters`, { name: 'Blog', patterns: ['/blog/*'] });

  stripe.change(subscription, { price: stripe.prices.agency });
  await sendEvents(run);
  await Promise.all([
    files(run, sites.Files),
    google(run, sites.Synced, connectionId),
    keywords(run, sites.Keywords),
    scan(run, sites.Quillon, ids),
    crawl(run, sites.Crawled),
    article(run, sites.Quillon),
  ]);
  await duringRead(() =>
    api.get(`${sites.Synced}/queries?start=${addDays(today(), -20)}&end=${addDays(today(), -10)}`),
  );
  await deliver(run, sites.Synced);
  return sites;
}

import { seededRandom } from '@/lib/analysis/random';

/** What each service's faults aim at. The first request that matches is met. */
const aims = {
  google: /searchAnalytics\/query.*"query"|:runReport/,
  claude: /\\"findings\\"/,
  openai: /^POST/,
  perplexity: /^POST/,
  gemini: /^POST/,
  embeddings: /^POST/,
  stripe: /^GET \/v1\/subscriptions/,
  website: /^GET \/guides\//,
  wordpress: /^POST/,
  slack: /^POST/,
  smtp: /^CONNECT/,
};

const storing = (origin) => `(select origin from slices where id = new.slice_id) = '${origin}'`;
const finishing = (kind) => `new.kind = '${kind}' and new.status = 'done'`;

/**
 * Two rounds of faults. One with a `service` meets a request in that proxy, and lasts for `times` requests. One with
 * `on` meets a write in the database. Either lets `after` matches go by first.
 */
export function planFaults(seed) {
  const { uniform } = seededRandom(seed);
  const between = (least, most) => least + Math.floor(uniform() * (most - least + 1));
  const atService = (kind, service, more = {}) => {
    const after = { google: between(0, 8), website: between(0, 8) }[service] ?? 0;
    // A page that fails twice is a finding about the site, and a message has only so many tries.
    const times = kind === 'timeout' || ['website', 'slack', 'smtp'].includes(service) ? 1 : between(1, 4);
    return { kind, service, name: service, matches: aims[service], after, times, ...more };
  };
  const everyService = (kind) => Object.keys(aims).map((service) => atService(kind, service));
  const kill = (name, more) => ({ kind: 'kill', name, after: 0, times: 1, ...more });
  let restarts = between(0, 1);
  const restart = (name, more) => {
    const how = { mode: restarts++ % 2 ? 'fast' : 'immediate', downMs: between(100, 2000) };
    return { ...kill(name, more), kind: 'restart', ...how };
  };

  return {
    // Nothing is killed here, so that every timeout runs to the product's own limit.
    services: [
      ...everyService('error').map((fault) =>
        fault.service === 'claude' ? { ...fault, matches: /\\"brief\\"/ } : fault,
      ),
      ...everyService('timeout'),
      atService('timeout', 'claude', { name: 'claude’s web search', matches: /web_search/ }),
    ],
    processes: [
      kill('import, storing rows', { on: 'insert on fact_blocks', when: storing('import'), after: between(1, 25) }),
      kill('backfill, storing rows', { on: 'insert on fact_blocks', when: storing('sync'), after: between(1, 200) }),
      kill('sync, all but finished', { on: 'update on jobs', when: finishing('sync'), after: 1 }),
      kill('analysis, paid and not stored', { on: 'insert on briefings' }),
      kill('keyword run, half stored', { on: 'insert on keyword_groups', after: between(1, 3) }),
      kill('scan, between answers', { on: 'insert on visibility_answers', after: between(1, 5) }),
      kill('crawl, storing a page', { on: 'update on crawl_pages', after: between(2, 20) }),
      kill('article, being written', { service: 'claude', matches: /\\"outline\\"/ }),
      kill('post, created and not recorded', { service: 'wordpress', matches: /^POST/ }),
      kill('email, sent and not recorded', { service: 'smtp', matches: /^MESSAGE/ }),
      restart('Stripe event, changing the plan', { on: 'update on workspaces', when: `new.plan = 'agency'` }),
      restart('storing new queries', { on: 'insert on terms', after: between(10, 25) }),
      restart('settling credits', { on: 'update on credit_entries', when: `new.action = 'briefing'` }),
      restart('scan, storing an answer', { on: 'insert on visibility_answers', after: between(7, 10) }),
      restart('email, being sent', { service: 'smtp', matches: /^MESSAGE/ }),
      restart('report, on a compute thread', { reading: 'fact_blocks' }),
      ...everyService('drop'),
    ],
  };
}

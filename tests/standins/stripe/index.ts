import { once } from 'node:events';
import { createServer } from 'node:http';
import Stripe from 'stripe';
import { stripeAccount } from './account';
import { answerApi, nested } from './api';
import { answerPage } from './hosted-pages';

const KEY = 'sk_test_stand_in';
const WEBHOOK_SECRET = 'whsec_stand_in';

/** The request that Stripe would send for an event, signed by the SDK. */
export function signedRequest(origin, event, { secret = WEBHOOK_SECRET, timestamp = undefined } = {}) {
  const payload = JSON.stringify(event, null, 2);
  const signature = Stripe.webhooks.generateTestHeaderString({ payload, secret, timestamp });
  const headers = { 'content-type': 'application/json', 'stripe-signature': signature };
  return new Request(`${origin}/api/stripe/webhook`, { method: 'POST', headers, body: payload });
}

/** The same event as a destination for thin events gets it: it names the object, and holds none of it. */
export function thin({ id, type, created, data: { object } }) {
  const url = `/v1/${object.object.replace('.', '/')}s/${object.id}`;
  return {
    id,
    object: 'v2.core.event',
    type: `v1.${type}`,
    livemode: false,
    created: new Date(created * 1000).toISOString(),
    related_object: { id: object.id, type: object.object, url },
  };
}

/** Stripe's API and hosted pages on loopback. Events wait in `outbox`, so that a test decides how they arrive. */
export async function startStripe() {
  const account = stripeAccount();
  const prices = {
    pro: account.addPrice({ unit_amount: 4900 }).id,
    agency: account.addPrice({ unit_amount: 19_950 }).id,
  };
  const yearly = (monthly, amount) =>
    account.addPrice({
      product: account.objects.get(monthly).product,
      unit_amount: amount,
      recurring: { interval: 'year', interval_count: 1 },
    }).id;
  const annualPrices = { pro: yearly(prices.pro, 49_000), agency: yearly(prices.agency, 199_500) };
  const requests = [];
  /** `beforeAnswer` runs once an answer is settled and before it is sent, which is where a race begins. */
  const faults = { isDown: false, beforeAnswer: undefined };

  async function serveApi(request, url, form) {
    const route = `${request.method} ${url.pathname}`;
    requests.push(route);
    if (faults.isDown) return [500, '{"error": {"type": "api_error", "message": "Down"}}'];
    const given = request.headers.authorization;
    if (given !== `Bearer ${KEY}`) return [401, JSON.stringify({ error: { message: `Invalid API Key: ${given}` } })];
    const [status, body] = answerApi(account, url.origin, route, nested(form || url.search));
    const settled = JSON.stringify(body);
    await faults.beforeAnswer?.(route);
    return [status, settled];
  }

  const server = createServer(async (request, response) => {
    const url = new URL(request.url, `http://${request.headers.host}`);
    const form = Buffer.concat(await request.toArray()).toString();
    if (url.pathname.startsWith('/v1/')) {
      const [status, body] = await serveApi(request, url, form);
      return response
        .writeHead(status, { 'content-type': 'application/json', 'stripe-should-retry': 'false' })
        .end(body);
    }
    const { html, location } = answerPage(account, prices, url.pathname, new URLSearchParams(form).get('choice'));
    response.writeHead(location ? 303 : 200, location ? { location } : { 'content-type': 'text/html' }).end(html);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    ...account,
    prices,
    annualPrices,
    annualEnv: { STRIPE_PRICE_PRO_ANNUAL: annualPrices.pro, STRIPE_PRICE_AGENCY_ANNUAL: annualPrices.agency },
    requests,
    faults,
    env: {
      STRIPE_SECRET_KEY: KEY,
      STRIPE_WEBHOOK_SECRET: WEBHOOK_SECRET,
      STRIPE_PRICE_PRO: prices.pro,
      STRIPE_PRICE_AGENCY: prices.agency,
      STRIPE_BASE_URL: `http://127.0.0.1:${(server.address() as { port: number }).port}`,
    },
    /** Empties the outbox. */
    takeEvents: () => account.outbox.splice(0),
    stop() {
      server.closeAllConnections();
      server.close();
    },
  };
}

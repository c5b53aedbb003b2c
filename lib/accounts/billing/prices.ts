import { logError } from '@/lib/platform/log';
import { stripe } from '@/lib/services/stripe';
import { plans, type Plan } from './plans';
import { priceIdOf } from './stripe-setup';

export interface Price {
  /** With its currency, as in "$49". */
  amount: string;
  /** As in "month" or "3 months". */
  interval: string;
}

/** `price` is null for Free, and wherever Stripe does not give one: no figure is ever made up. */
export type PlanOffer = Plan & { price: Price | null };

const FRESH_MS = 10 * 60_000;
const RETRY_MS = 30_000;
const TIMEOUT_MS = 3000;

// Stripe's own minor units, which differ from ISO's for some currencies.
const withoutDecimals = new Set('bif clp djf gnf jpy kmf krw mga pyg rwf vnd vuv xaf xof xpf'.split(' '));
const withThreeDecimals = new Set('bhd jod kwd omr tnd'.split(' '));

function formatAmount(minorUnits: number, currency: string): string {
  const decimals = withoutDecimals.has(currency) ? 0 : withThreeDecimals.has(currency) ? 3 : 2;
  const format = new Intl.NumberFormat('en-US', { style: 'currency', currency, trailingZeroDisplay: 'stripIfInteger' });
  return format.format(minorUnits / 10 ** decimals);
}

async function fetchPrice(priceId: string): Promise<Price | null> {
  const price = await stripe().prices.retrieve(priceId, {}, { timeout: TIMEOUT_MS, maxNetworkRetries: 0 });
  if (typeof price.unit_amount !== 'number' || !price.recurring) return null;
  const { interval, interval_count: count } = price.recurring;
  return {
    amount: formatAmount(price.unit_amount, price.currency),
    interval: count > 1 ? `${count} ${interval}s` : interval,
  };
}

const cache = new Map<string, { price: Promise<Price | null>; until: number }>();

/** Visitors share one request. A Stripe price's amount never changes, so through an outage the last one read stands. */
function cachedPrice(priceId: string): Promise<Price | null> {
  const earlier = cache.get(priceId);
  if (earlier && earlier.until > Date.now()) return earlier.price;
  const entry = {
    until: Date.now() + FRESH_MS,
    price: fetchPrice(priceId).catch((error: unknown): Promise<Price | null> | null => {
      logError(`Stripe price ${priceId}`, error);
      entry.until = Date.now() + RETRY_MS;
      return earlier?.price ?? null;
    }),
  };
  cache.set(priceId, entry);
  return entry.price;
}

/** Free and each plan that has a price set. Only for where plans are sold. */
export async function planOffers(): Promise<PlanOffer[]> {
  const offers = plans.map(async (plan) => {
    if (plan.name === 'free') return [{ ...plan, price: null }];
    const priceId = priceIdOf(plan.name);
    return priceId ? [{ ...plan, price: await cachedPrice(priceId) }] : [];
  });
  return (await Promise.all(offers)).flat();
}

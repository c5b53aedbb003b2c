import { logError } from '@/lib/platform/log';
import { settings } from '@/lib/platform/settings';
import { stripe } from '@/lib/services/stripe';
import { plans, type PaidPlanName, type Plan } from './plans';
import { priceIdOf, pricesOnSale, type Interval } from './stripe-setup';

interface Price {
  /** With its currency, as in "$49". */
  amount: string;
  /** As in "month" or "3 months". */
  interval: string;
  currency: string;
  minorUnits: number;
}

export interface PlanOffer extends Plan {
  /** Null for Free, and wherever Stripe does not give one: no figure is ever made up. */
  price: Price | null;
  /** Which of the plan's prices this is. */
  interval: Interval;
  /** What a yearly price saves on twelve monthly ones, as in "$98". */
  saving: string | null;
}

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
    currency: price.currency,
    minorUnits: price.unit_amount,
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

function savingOf(yearly: Price | null, monthly: Price | null): string | null {
  if (yearly?.interval !== 'year' || monthly?.interval !== 'month' || yearly.currency !== monthly.currency) return null;
  const saved = 12 * monthly.minorUnits - yearly.minorUnits;
  return saved > 0 ? formatAmount(saved, yearly.currency) : null;
}

async function offerOf(plan: Plan, name: PaidPlanName, wanted: Interval): Promise<PlanOffer[]> {
  const [standardId, yearlyId] = [priceIdOf(name), wanted === 'year' && priceIdOf(name, 'year')];
  if (!standardId) return [];
  const [standard, yearly] = await Promise.all([cachedPrice(standardId), yearlyId ? cachedPrice(yearlyId) : null]);
  return yearlyId
    ? [{ ...plan, price: yearly, interval: 'year', saving: savingOf(yearly, standard) }]
    : [{ ...plan, price: standard, interval: 'month', saving: null }];
}

/** Free and each plan that has a price set: its yearly one if that is wanted and set. Only for where plans are sold. */
export async function planOffers(wanted: Interval = 'month'): Promise<PlanOffer[]> {
  const offers = plans.map(async (plan): Promise<PlanOffer[]> =>
    plan.name === 'free'
      ? [{ ...plan, price: null, interval: wanted, saving: null }]
      : offerOf(plan, plan.name, wanted),
  );
  return (await Promise.all(offers)).flat();
}

export interface SaleTerms {
  hasYearly: boolean;
  isTaxed: boolean;
}

export function saleTerms(): SaleTerms {
  const hasYearly = pricesOnSale().some(({ interval }) => interval === 'year');
  return { hasYearly, isTaxed: settings().STRIPE_TAX !== 'off' };
}

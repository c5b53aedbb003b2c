import { settings } from '@/lib/platform/settings';
import { AppError } from '@/lib/platform/errors';
import { logError } from '@/lib/platform/log';
import { isStripeError } from '@/lib/services/stripe';
import type { PaidPlanName } from './plans';

export const paidPlanNames = ['pro', 'agency'] as const satisfies PaidPlanName[];

export const intervals = ['month', 'year'] as const;

/** `month` stands for a plan's standard price, whatever interval the operator gave that. */
export type Interval = (typeof intervals)[number];

export const priceSettings = {
  pro: { month: 'STRIPE_PRICE_PRO', year: 'STRIPE_PRICE_PRO_ANNUAL' },
  agency: { month: 'STRIPE_PRICE_AGENCY', year: 'STRIPE_PRICE_AGENCY_ANNUAL' },
} as const;

export function priceIdOf(plan: PaidPlanName, interval: Interval = 'month'): string | undefined {
  return settings()[priceSettings[plan][interval]];
}

export interface PriceOnSale {
  plan: PaidPlanName;
  interval: Interval;
  priceId: string;
}

/** The smaller plan's first. */
export function pricesOnSale(): PriceOnSale[] {
  return paidPlanNames.flatMap((plan) =>
    intervals.flatMap((interval) => {
      const priceId = priceIdOf(plan, interval);
      return priceId ? { plan, interval, priceId } : [];
    }),
  );
}

export function requireSetting(name: Extract<keyof ReturnType<typeof settings>, `STRIPE_${string}`>): string {
  const value = settings()[name];
  if (!value) throw new AppError('billing_not_set_up', `Billing is not set up on this server: ${name} is not set.`);
  return value;
}

/** Stripe's own message can quote part of the key, so it goes to the log alone. */
export function explainStripeFailure(error: unknown): never {
  if (!isStripeError(error)) throw error;
  logError('Stripe', error);
  const status = error.statusCode ?? 0;
  if (status === 401 || status === 403) {
    throw new AppError('stripe_refused', 'Stripe refused the key in STRIPE_SECRET_KEY. Nothing was changed.');
  }
  throw status >= 400 && status < 500 && status !== 429
    ? new AppError('stripe_refused', 'Stripe refused the request, and nothing was changed. The server log says why.')
    : new AppError('stripe_unavailable', 'Stripe could not be reached, and nothing was changed. Try again shortly.');
}

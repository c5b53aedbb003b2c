import Stripe from 'stripe';
import { settings } from '@/lib/platform/settings';

// Short, since a person or a lock is waiting on most calls.
const TIMEOUT_MS = 10_000;

function addressOf(baseUrl: string): Stripe.StripeConfig {
  const { hostname, port, protocol } = new URL(baseUrl);
  const isPlain = protocol === 'http:';
  return { host: hostname, port: port || (isPlain ? 80 : 443), protocol: isPlain ? 'http' : 'https' };
}

/** Only for where `STRIPE_SECRET_KEY` is set. */
export function stripe(): Stripe {
  const { STRIPE_SECRET_KEY: key = '', STRIPE_BASE_URL: baseUrl } = settings();
  return new Stripe(key, {
    timeout: TIMEOUT_MS,
    maxNetworkRetries: 1,
    telemetry: false,
    ...(baseUrl && addressOf(baseUrl)),
  });
}

export function isStripeError(error: unknown): error is InstanceType<typeof Stripe.errors.StripeError> {
  return error instanceof Stripe.errors.StripeError;
}

export function isMissing(error: unknown): boolean {
  return isStripeError(error) && (error.statusCode === 404 || error.code === 'resource_missing');
}

/** Null where Stripe says that there is no such thing. An outage still rejects. */
export function unlessMissing<Found>(request: PromiseLike<Found>): Promise<Found | null> {
  return Promise.resolve(request).catch((error: unknown) => {
    if (isMissing(error)) return null;
    throw error;
  });
}

export function stripeDate(seconds: number | null | undefined): Date | null {
  return seconds ? new Date(seconds * 1000) : null;
}

/** Stripe gives a related object as its id, or whole where it is expanded. */
export function stripeId(related: string | { id: string } | null | undefined): string | null {
  return (typeof related === 'string' ? related : related?.id) ?? null;
}

import { paidPlanNames, priceIdOf, priceSettings } from '@/lib/accounts/billing/stripe-setup';
import { settings } from '@/lib/platform/settings';
import { toFailure } from '@/lib/services/google/failure';
import { isGoogleConfigured, renewTokens } from '@/lib/services/google/oauth';
import { verifyMailServer } from '@/lib/services/mail';
import { isStripeError, stripe, unlessMissing } from '@/lib/services/stripe';
import { failed, off, ok, warning, type Verdict } from './check';

/** Google checks the client before the token, so a made-up token shows whether the client is known. */
export async function checkGoogle(): Promise<Verdict> {
  if (!isGoogleConfigured()) return off('GOOGLE_CLIENT_ID is not set.');
  const failure = await renewTokens({ accessToken: '', renewAt: 0, refreshToken: 'pagetide-doctor' }).then(
    () => null,
    toFailure,
  );
  if (!failure || failure.kind === 'consent_expired') return ok('The OAuth client is accepted.');
  if (failure.kind === 'client_rejected')
    return failed(
      'The OAuth client is refused.',
      'Copy GOOGLE_CLIENT_ID and GOOGLE_CLIENT_SECRET from the Cloud console again.',
    );
  return failed(
    `It gave no usable answer (${failure.message}).`,
    'Check this machine’s network, and GOOGLE_BASE_URL if set.',
  );
}

export async function checkMail(): Promise<Verdict> {
  const { SMTP_URL, MAIL_FROM } = settings();
  if (!SMTP_URL) return off('SMTP_URL is not set, so sign-in links are printed in the server’s terminal.');
  try {
    await verifyMailServer(SMTP_URL);
  } catch (error) {
    const { code = 'no answer' } = error as { code?: string };
    return code === 'EAUTH'
      ? failed(
          'The server refused the sign-in.',
          'Check the user and password in SMTP_URL. Percent-encode any @, : or /.',
        )
      : failed(
          `The server cannot be reached (${code}).`,
          'Check the host and port in SMTP_URL: smtps:// for 465, else smtp://.',
        );
  }
  if (!MAIL_FROM) return warning('MAIL_FROM is not set.', 'Set it to an address that the mail server may send from.');
  return ok('The server accepts us. Nothing was sent.');
}

async function checkPrices(): Promise<Verdict | undefined> {
  for (const plan of paidPlanNames) {
    const [priceId, setting] = [priceIdOf(plan), priceSettings[plan].month];
    if (!priceId) continue;
    const price = await unlessMissing(stripe().prices.retrieve(priceId));
    if (!price)
      return failed(`Stripe has no price ${priceId}.`, `Set ${setting} to a price of the key’s mode, test or live.`);
    if (!price.recurring || price.active === false)
      return failed(`${priceId} is archived, or not recurring.`, `Set ${setting} to an active, recurring price.`);
  }
}

export async function checkStripe(): Promise<Verdict> {
  const { STRIPE_SECRET_KEY, STRIPE_WEBHOOK_SECRET } = settings();
  if (!STRIPE_SECRET_KEY) return off('STRIPE_SECRET_KEY is not set.');
  try {
    const fault = await checkPrices();
    if (fault) return fault;
  } catch (error) {
    if (!isStripeError(error)) throw error;
    return error.statusCode === 401 || error.statusCode === 403
      ? failed('The key is refused.', 'Copy the secret key from Stripe’s dashboard into STRIPE_SECRET_KEY.')
      : failed(
          `It gave no usable answer (${error.statusCode ?? 'none'}).`,
          'Check this machine’s network, and try again.',
        );
  }
  if (!STRIPE_WEBHOOK_SECRET?.startsWith('whsec_'))
    return failed(
      'Its events cannot be checked.',
      'Set STRIPE_WEBHOOK_SECRET to the endpoint’s signing secret, whsec_….',
    );
  const unpriced = paidPlanNames.filter((plan) => !priceIdOf(plan)).map((plan) => priceSettings[plan].month);
  if (unpriced.length > 0)
    return warning('A plan has no price, and cannot be bought.', `Set ${unpriced.join(' and ')}.`);
  return ok('The key is accepted, and both prices are recurring.');
}

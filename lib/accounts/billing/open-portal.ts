import { z } from 'zod';
import { database } from '@/db/connection';
import { publicUrl } from '@/lib/platform/settings';
import { AppError } from '@/lib/platform/errors';
import { logError } from '@/lib/platform/log';
import { workspaceVerb } from '@/lib/platform/verb';
import { isStripeError, stripe } from '@/lib/services/stripe';
import { findAccount } from './billing-account';
import { BILLING_PATH } from './limits';
import { portalConfiguration } from './portal-configuration';
import { explainStripeFailure, requireSetting } from './stripe-setup';

/** A fault in the operator's prices must not keep a customer from cancelling. An outage still rejects. */
function fallBackToDefault(error: unknown): undefined {
  if (!isStripeError(error) || ![400, 403, 404].includes(error.statusCode ?? 0)) explainStripeFailure(error);
  logError('Stripe refused the portal’s configuration. Its default is used, which may not prorate', error);
}

/** Stripe's own page for changing or cancelling the plan, the payment method and invoices. */
export const openPortal = workspaceVerb({
  access: 'owner',
  audit: 'Opened the billing portal',
  input: z.object({}),
  async run(_input, { actor }): Promise<{ url: string }> {
    requireSetting('STRIPE_SECRET_KEY');
    const customer = (await findAccount(database(), actor.workspaceId))?.customerId;
    if (!customer) throw new AppError('bad_input', 'This workspace has never subscribed. Choose a plan first.');
    const configuration = await portalConfiguration().catch(fallBackToDefault);
    const { url } = await stripe()
      .billingPortal.sessions.create({ customer, configuration, return_url: `${publicUrl()}${BILLING_PATH}` })
      .catch(explainStripeFailure);
    return { url };
  },
});

import { z } from 'zod';
import { database } from '@/db/connection';
import { publicUrl } from '@/lib/platform/settings';
import { AppError } from '@/lib/platform/errors';
import { workspaceVerb } from '@/lib/platform/verb';
import { stripe } from '@/lib/services/stripe';
import { findAccount } from './billing-account';
import { BILLING_PATH } from './limits';
import { explainStripeFailure, requireSetting } from './stripe-setup';

/** Stripe's own page for changing or cancelling the plan, the payment method and invoices. */
export const openPortal = workspaceVerb({
  access: 'owner',
  audit: 'Opened the billing portal',
  input: z.object({}),
  async run(_input, { actor }): Promise<{ url: string }> {
    requireSetting('STRIPE_SECRET_KEY');
    const customer = (await findAccount(database(), actor.workspaceId))?.customerId;
    if (!customer) throw new AppError('bad_input', 'This workspace has never subscribed. Choose a plan first.');
    const { url } = await stripe()
      .billingPortal.sessions.create({ customer, return_url: `${publicUrl()}${BILLING_PATH}` })
      .catch(explainStripeFailure);
    return { url };
  },
});

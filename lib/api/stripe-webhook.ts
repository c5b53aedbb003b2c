import { receiveStripeEvent } from '@/lib/accounts/billing/receive-event';
import { errorResponse } from './handle-request';
import { readText } from '@/lib/platform/read-body';

/** The signature stands in for a key. Stripe sends the event again after any answer but a 2xx. */
export async function handleStripeWebhook(request: Request): Promise<Response> {
  try {
    await receiveStripeEvent(await readText(request), request.headers.get('stripe-signature'));
    return Response.json({ received: true });
  } catch (error) {
    return errorResponse(error, request);
  }
}

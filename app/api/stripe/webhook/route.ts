export { handleStripeWebhook as POST } from '@/lib/api/stripe-webhook';

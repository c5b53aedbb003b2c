import { pricesOnSale } from '@/lib/accounts/billing/stripe-setup';
import { formatCount } from '@/lib/analysis/format';
import { findSecret } from '@/lib/operations/runtime/shared-secret';
import { settings } from '@/lib/platform/settings';
import type { SourceKind } from '@/lib/services/google/oauth';
import { warning, type Checks, type Verdict } from '../check';
import { CLAUDE_MAX_TOKENS, tryClaude } from './claude-trial';
import { tryReport } from './google-trial';
import { trialRecipient, tryMail } from './mail-trial';
import { tryCheckout } from './stripe-trial';

export interface LiveOptions {
  /** Where the test email goes. */
  email?: string;
  /** Whose Google properties are asked. */
  siteId?: string;
}

/** What `doctor --live` will spend with these settings, a line for each service. */
export function spending({ email, siteId }: LiveOptions): string[] {
  const given = settings();
  const recipient = given.SMTP_URL && trialRecipient(email);
  return [
    `Google: one Search Console and one GA4 report of one day, for ${siteId ? `site ${siteId}` : 'the site that synced last'}, if connected. Quota only.`,
    given.ANTHROPIC_API_KEY &&
      `Claude: one short question to ${given.ANTHROPIC_MODEL}, with at most ${formatCount(CLAUDE_MAX_TOKENS)} tokens in answer. Anthropic charges for it.`,
    given.EMBEDDINGS_BASE_URL && 'Embeddings: one word, which may be charged.',
    given.STRIPE_SECRET_KEY &&
      pricesOnSale().length > 0 &&
      'Stripe: a customer and a Checkout session, then deleted and expired, and the portal’s configuration, which stays. No charge.',
    recipient && `Email: one message to ${recipient}.`,
  ].flatMap((line) => line || []);
}

const reportTrials = (trial: (kind: SourceKind) => Verdict | Promise<Verdict>): Checks => ({
  'Search Console report': () => trial('searchConsole'),
  'GA4 report': () => trial('ga4'),
});

export const untriedReports = reportTrials(() =>
  warning('Not tried, since the stored connections cannot be read.', 'Mend the database or the secret first.'),
);

/** For while the database is open. With a wrong secret a sound connection would not open, and be marked as expired. */
export async function googleTrials(dataDir: string, { siteId }: LiveOptions): Promise<Checks> {
  const secret = await findSecret(dataDir);
  if (!secret) return untriedReports;
  process.env.PAGETIDE_SECRET = secret;
  return reportTrials((kind) => tryReport(kind, siteId));
}

export function serviceTrials({ email }: LiveOptions): Checks {
  return { 'Claude answer': tryClaude, 'Stripe Checkout': tryCheckout, 'Test email': () => tryMail(email) };
}

import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import type { Actor } from '@/lib/platform/actor';
import { AppError } from '@/lib/platform/errors';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { seal, unseal } from '@/lib/platform/seal';
import { findSite, workspaceVerb } from '@/lib/platform/verb';
import { GoogleFailure } from '@/lib/services/google/failure';
import { consentUrl, exchangeCode, isGoogleConfigured } from '@/lib/services/google/oauth';
import { findConnection } from './access';
import { saveConnection } from './save-connection';

export type ConsentError = 'not_configured' | 'state' | 'declined' | 'no_scope' | 'client' | 'exchange' | 'forbidden';

export interface ConsentOutcome {
  /** The site from which the user set out, if any. */
  siteId?: string;
  connectionId?: string;
  error?: ConsentError;
}

/** Travels through Google as `state`, sealed so that only the browser session that set out can open it. */
interface Errand {
  nonce: string;
  codeVerifier: string;
  expiresAt: number;
  pullOnce: boolean;
  siteId?: string;
}

const LIFETIME_SECONDS = 30 * 60;

const sessionToken = z.string().min(1);

function purposeFor(actor: Actor, session: string): string {
  return `google-consent:${actor.workspaceId}:${session}`;
}

async function isFirstUse({ nonce }: Errand): Promise<boolean> {
  try {
    await spendRateLimit(`google-consent:${nonce}`, { max: 1, seconds: LIFETIME_SECONDS, description: 'one use' });
    return true;
  } catch (error) {
    if (error instanceof AppError) return false;
    throw error;
  }
}

/** Google's consent page, or null where no OAuth client is set. `connectionId` names an account to reconnect. */
export const startConsent = workspaceVerb({
  access: 'account',
  audit: false,
  input: z.object({
    sessionToken,
    siteId: z.string().optional(),
    connectionId: z.string().optional(),
    pullOnce: z.boolean(),
  }),
  async run(input, { actor }): Promise<string | null> {
    if (!isGoogleConfigured()) return null;
    const site = input.siteId ? await findSite(actor, input.siteId) : undefined;
    const connection = input.connectionId ? await findConnection(actor, input.connectionId) : undefined;
    const errand: Errand = {
      nonce: randomBytes(12).toString('base64url'),
      codeVerifier: randomBytes(32).toString('base64url'),
      expiresAt: Date.now() + LIFETIME_SECONDS * 1000,
      pullOnce: input.pullOnce || (connection?.pullOnce ?? false),
      siteId: site?.id,
    };
    const state = seal(purposeFor(actor, input.sessionToken), errand);
    return consentUrl({ state, codeVerifier: errand.codeVerifier, loginHint: connection?.email });
  },
});

export const finishConsent = workspaceVerb({
  access: 'account',
  audit: false,
  input: z.object({ sessionToken, state: z.string().default(''), code: z.string().optional() }),
  async run(input, { actor, auditAs }): Promise<ConsentOutcome> {
    const errand = unseal<Errand>(purposeFor(actor, input.sessionToken), input.state);
    if (!errand || errand.expiresAt < Date.now() || !(await isFirstUse(errand))) return { error: 'state' };
    const { siteId } = errand;
    if (!input.code) return { siteId, error: 'declined' };
    try {
      const consent = await exchangeCode(input.code, errand.codeVerifier);
      if (consent.grants.length === 0) return { siteId, error: 'no_scope' };
      auditAs(`Connected the Google account ${consent.email}`);
      return { siteId, connectionId: await saveConnection(actor.workspaceId, consent, { pullOnce: errand.pullOnce }) };
    } catch (error) {
      if (!(error instanceof GoogleFailure)) throw error;
      return { siteId, error: error.kind === 'client_rejected' ? 'client' : 'exchange' };
    }
  },
});

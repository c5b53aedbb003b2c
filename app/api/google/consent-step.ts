import type { NextRequest } from 'next/server';
import { signedInActor } from '@/lib/accounts/sign-in/session';
import { publicUrl } from '@/lib/platform/settings';
import type { Actor } from '@/lib/platform/actor';
import { AppError } from '@/lib/platform/errors';
import { logError } from '@/lib/platform/log';
import type { ConsentOutcome } from '@/lib/data/sync/connections/consent';

type Step = (
  actor: Actor,
  input: Record<string, string> & { sessionToken: string },
) => Promise<string | ConsentOutcome>;

function pageFor({ siteId, connectionId, error }: ConsentOutcome): string {
  const query = new URLSearchParams(error ? { error } : { connection: connectionId ?? '' });
  return `${siteId ? `/sites/${siteId}/data` : ''}/google?${query}`;
}

/** Both ends of consent are page visits, so whatever happens the answer is a redirect to somewhere that explains it. */
export function consentStep(step: Step): (request: NextRequest) => Promise<Response> {
  async function destination({ cookies, nextUrl }: NextRequest): Promise<string> {
    const actor = await signedInActor();
    if (!actor) return '/sign-in';
    const session = cookies.get('__Secure-authjs.session-token') ?? cookies.get('authjs.session-token');
    try {
      const outcome = await step(actor, {
        ...Object.fromEntries(nextUrl.searchParams),
        sessionToken: session?.value ?? '',
      });
      return typeof outcome === 'string' ? outcome : pageFor(outcome);
    } catch (error) {
      if (error instanceof AppError) return pageFor({ error: error.code === 'forbidden' ? 'forbidden' : 'state' });
      logError('Google consent', error);
      return pageFor({ error: 'exchange' });
    }
  }
  return async (request) => {
    const location = new URL(await destination(request), publicUrl()).href;
    return new Response(null, { status: 302, headers: { location, 'cache-control': 'no-store' } });
  };
}

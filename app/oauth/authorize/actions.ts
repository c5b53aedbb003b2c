'use server';

import { redirect } from 'next/navigation';
import type { ConsentOutcome } from '@/components/oauth/consent-form';
import { signInPath } from '@/lib/accounts/sign-in/page-path';
import { signedInActor } from '@/lib/accounts/sign-in/session';
import { decideConsent } from '@/lib/accounts/oauth/consent';

export async function answerConsent(_earlier: ConsentOutcome, form: FormData): Promise<ConsentOutcome> {
  const field = (name: string): string => String(form.get(name) ?? '');
  const query = field('query');
  const user = (await signedInActor()) ?? redirect(signInPath(`/oauth/authorize?${query}`));
  const allow = field('decision') === 'allow';
  const outcome = await decideConsent(user, query, { allow, workspaceId: field('workspaceId'), scope: field('scope') });
  if ('fault' in outcome) return { fault: outcome.fault };
  // An app's own scheme leaves this page open, so the page has to say that it is done.
  return outcome.returnTo.startsWith('http') ? redirect(outcome.returnTo) : { openApp: outcome.returnTo };
}

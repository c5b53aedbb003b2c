import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { ConsentForm } from '@/components/oauth/consent-form';
import { buttonClass } from '@/components/ui/button';
import { Logo } from '@/components/ui/logo';
import { ErrorNotice } from '@/components/ui/notice';
import { requireActor } from '@/lib/accounts/sign-in/session';
import { mcpUrl } from '@/lib/platform/settings';
import { destinationOf } from '@/lib/accounts/oauth/clients/redirect-uris';
import { describeConsent, type ConsentFault } from '@/lib/accounts/oauth/consent';
import { switchAccount } from '../../sign-in/actions';
import { answerConsent } from './actions';

export const metadata: Metadata = { title: 'Connect an app', robots: { index: false } };

/** The way back is a link, never a redirect: anyone can register an app, and with it any address. */
function Fault({ fault, returnTo }: ConsentFault): ReactNode {
  return (
    <>
      <h1 className="text-lg font-semibold tracking-tight">This app cannot be connected</h1>
      <ErrorNotice message={fault} />
      <p className="text-muted">Nothing has been shared.</p>
      {returnTo && (
        <a href={returnTo} className={buttonClass()}>
          <span className="truncate">Return to {destinationOf(returnTo).label}</span>
        </a>
      )}
    </>
  );
}

export default async function AuthorizePage({
  searchParams,
}: {
  searchParams: Promise<Record<string, string | string[]>>;
}): Promise<ReactNode> {
  if (!mcpUrl()) notFound();
  const pairs = Object.entries(await searchParams).flatMap(([name, values]) =>
    [values].flat().map((value) => [name, value]),
  );
  const query = new URLSearchParams(pairs).toString();
  const here = `/oauth/authorize?${query}`;
  const user = await requireActor();
  const consent = await describeConsent(user, query);
  return (
    <main className="mx-auto grid min-h-dvh max-w-md grid-cols-1 content-center gap-5 px-4 py-10">
      <Logo />
      <div className="grid grid-cols-1 gap-4 rounded-lg border bg-surface p-6">
        {'fault' in consent ? (
          <Fault {...consent} />
        ) : (
          <ConsentForm consent={consent} query={query} answer={answerConsent} />
        )}
      </div>
      <form action={switchAccount} className="text-center text-[13px] text-muted wrap-anywhere">
        <input type="hidden" name="next" value={here} />
        Signed in as {user.email}. <button className="link">Use another account</button>
      </form>
    </main>
  );
}

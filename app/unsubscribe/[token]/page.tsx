import type { Metadata } from 'next';
import { refresh } from 'next/cache';
import type { ReactNode } from 'react';
import { SubmitButton } from '@/components/ui/submit-button';
import { findSubscription, setSubscribed, type Subscription } from '@/lib/agency/delivery/unsubscribe';

export const metadata: Metadata = { title: { absolute: 'Unsubscribe' }, robots: { index: false } };

async function choose(token: string, isSubscribed: boolean): Promise<void> {
  'use server';
  await setSubscribed(token, isSubscribed);
  refresh();
}

function wordsFor(subscription: Subscription | null): [title: string, text: string] {
  if (!subscription) {
    return [
      'This link is no longer valid',
      'The site may have been deleted, in which case nothing more is sent. Otherwise, use the link in the newest email.',
    ];
  }
  const { siteName, email, isSubscribed } = subscription;
  return isSubscribed
    ? ['Unsubscribe', `Stop all briefings and alerts about ${siteName} to ${email}?`]
    : ['You are unsubscribed', `Nothing more about ${siteName} will be sent to ${email}.`];
}

/** Opening it changes nothing: only the button does. */
export default async function UnsubscribePage({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  const { token } = await params;
  const subscription = await findSubscription(token);
  const [title, text] = wordsFor(subscription);
  return (
    <main className="mx-auto grid min-h-dvh max-w-sm content-center px-4 pb-24">
      <div className="grid gap-4 rounded-lg border bg-surface p-6">
        <h1 className="text-lg font-semibold tracking-tight">{title}</h1>
        <p className="leading-relaxed text-muted wrap-anywhere">{text}</p>
        {subscription && (
          <form action={choose.bind(null, token, !subscription.isSubscribed)} className="grid">
            <SubmitButton variant={subscription.isSubscribed ? 'primary' : 'secondary'}>
              {subscription.isSubscribed ? 'Unsubscribe' : 'Subscribe again'}
            </SubmitButton>
          </form>
        )}
      </div>
    </main>
  );
}

'use client';

import { useRouter } from 'next/navigation';
import { useEffect, useState, type ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';

const POLL_MS = 1500;
const POLLS = 40;

/** Back from Checkout. The address proves nothing, so the page reloads until Stripe's webhook has changed the plan. */
export function AwaitingPayment(): ReactNode {
  const router = useRouter();
  const [polls, setPolls] = useState(0);
  useEffect(() => {
    if (polls >= POLLS) return;
    const timer = setTimeout(() => {
      router.refresh();
      setPolls(polls + 1);
    }, POLL_MS);
    return () => clearTimeout(timer);
  }, [polls, router]);
  return polls < POLLS ? (
    <Notice tone="accent">Waiting for Stripe to confirm the payment. This usually takes a few seconds.</Notice>
  ) : (
    <Notice tone="warn">
      Stripe has not confirmed a payment yet. If you paid, do not pay again: the plan changes by itself once it does.
    </Notice>
  );
}

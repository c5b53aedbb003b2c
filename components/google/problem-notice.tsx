'use client';

import type { ReactNode } from 'react';
import { Button, ButtonLink } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import type { Problem } from '@/lib/data/sync/problems';
import { Reconnect, serviceAccountHref } from './connect-google';

interface Props {
  problem: Problem;
  connectionId: string;
  siteId?: string;
  onRetry: () => void;
  busy?: boolean;
}

/** A problem with the one button that can mend it. */
export function ProblemNotice({ problem, connectionId, siteId, onRetry, busy }: Props): ReactNode {
  const needsConsent = problem.code === 'google_consent_expired' || problem.code === 'google_scope_missing';
  const remedy =
    problem.code === 'google_key_rejected' ? (
      <ButtonLink href={serviceAccountHref(siteId)}>Replace the key</ButtonLink>
    ) : (
      <Button busy={busy} onClick={onRetry}>
        {problem.until ? 'Try now' : 'Try again'}
      </Button>
    );
  return (
    <Notice
      tone={problem.until ? 'warn' : 'bad'}
      action={needsConsent ? <Reconnect siteId={siteId} connectionId={connectionId} /> : remedy}
    >
      {problem.message}
    </Notice>
  );
}

import type { ReactNode } from 'react';
import { ErrorNotice } from '@/components/ui/notice';
import type { ConsentError } from '@/lib/data/sync/connections/consent';

const messages: Record<Exclude<ConsentError, 'not_configured'>, string> = {
  state:
    'That request to Google had expired, or was started in another browser. Nothing was connected; please start again.',
  declined: 'Access was not granted at Google, so nothing was connected.',
  no_scope:
    'Neither Search Console nor Analytics was ticked on Google’s consent screen. Connect again and tick at least one.',
  client:
    'Google does not accept this Pagetide’s OAuth client. Whoever runs it must check GOOGLE_CLIENT_ID and GOOGLE_CLIENT_SECRET.',
  exchange: 'Google did not complete the connection. Please try again.',
  forbidden: 'Your role in this workspace is read-only, so you cannot connect Google.',
};

export function ConsentErrorNotice({ error }: { error?: string }): ReactNode {
  return <ErrorNotice message={Object.entries(messages).find(([code]) => code === error)?.[1]} />;
}

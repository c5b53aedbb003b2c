import type { ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';

export function SetupNeeded({ redirectUri }: { redirectUri: string }): ReactNode {
  return (
    <Notice>
      This Pagetide is not set up for Google’s consent screen yet. Whoever runs it creates an OAuth client with the
      redirect address <code>{redirectUri}</code> and sets <code>GOOGLE_CLIENT_ID</code> and{' '}
      <code>GOOGLE_CLIENT_SECRET</code>. The guide in <code>docs/google.md</code> takes about ten minutes. Service
      accounts and exported files work without it.
    </Notice>
  );
}

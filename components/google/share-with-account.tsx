import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import { Notice } from '@/components/ui/notice';

/** A service account sees nothing until someone shares it, so an empty list is the usual start. */
export function ShareWithAccount({ email, onRetry }: { email: string; onRetry: () => void }): ReactNode {
  return (
    <Notice>
      <p>
        To see a property here, add <strong className="font-medium">{email}</strong> to it: in Search Console under
        Settings → Users and permissions, and in GA4 as a Viewer under Admin → Property access management.
      </p>
      <div className="mt-2 flex flex-wrap gap-2">
        <CopyButton text={email} label="Copy the address" />
        <Button onClick={onRetry}>Look again</Button>
      </div>
    </Notice>
  );
}

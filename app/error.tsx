'use client';

import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { PageBody } from '@/components/shell/page-body';
import { Button, ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';

export default function ErrorPage(): ReactNode {
  const actions = (
    <>
      <Button variant="primary" onClick={() => location.reload()}>
        Try again
      </Button>
      <ButtonLink href="/">Go to your sites</ButtonLink>
    </>
  );
  return (
    <PageBody narrow>
      <EmptyState icon={<CircleAlert />} title="This page could not be loaded" actions={actions}>
        Something went wrong on our side. Your data is safe, and the server log has the details.
      </EmptyState>
    </PageBody>
  );
}

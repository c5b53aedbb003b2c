import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { CreditLedger } from '@/components/billing/credit-tables';
import { PageBody } from '@/components/shell/page-body';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { ErrorNotice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { tryLoad } from '@/lib/accounts/sign-in/session';
import { listCreditEntries } from '@/lib/accounts/billing/list-credit-entries';

export const metadata: Metadata = { title: 'AI credits' };

export default async function CreditsPage({
  searchParams,
}: {
  searchParams: Promise<{ cursor?: string }>;
}): Promise<ReactNode> {
  const ledger = await tryLoad(listCreditEntries, { cursor: (await searchParams).cursor });
  const billing = (
    <Link href="/workspace/billing" className="link">
      Billing
    </Link>
  );
  return (
    <PageBody narrow>
      <PageHeader title="AI credits" parent={billing} />
      {ledger instanceof Error ? (
        <ErrorNotice message={ledger.message} />
      ) : (
        <Card
          title="Ledger"
          description="Newest first."
          actions={ledger.nextCursor && <ButtonLink href={`?cursor=${ledger.nextCursor}`}>Older</ButtonLink>}
          flush
        >
          <CreditLedger entries={ledger.data} />
        </Card>
      )}
    </PageBody>
  );
}

import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { LegalPage } from '@/components/legal/legal-page';
import { replacementFor } from '@/lib/operations/legal/legal-document';
import { termsOfService } from '@/lib/operations/legal/terms-of-service';
import { publicUrl, settings } from '@/lib/platform/settings';

export const metadata: Metadata = { title: 'Terms of service' };

export default async function TermsPage(): Promise<ReactNode> {
  await connection();
  const own = replacementFor(`${publicUrl()}/terms`, settings().PAGETIDE_TERMS_URL);
  if (own) redirect(own);
  return <LegalPage {...termsOfService(settings(), publicUrl())} />;
}

import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { LegalPage } from '@/components/legal/legal-page';
import { replacementFor } from '@/lib/operations/legal/legal-document';
import { privacyPolicy } from '@/lib/operations/legal/privacy-policy';
import { publicUrl, settings } from '@/lib/platform/settings';

export const metadata: Metadata = { title: 'Privacy policy' };

export default async function PrivacyPage(): Promise<ReactNode> {
  await connection();
  const own = replacementFor(`${publicUrl()}/privacy`, settings().PAGETIDE_PRIVACY_URL);
  if (own) redirect(own);
  return <LegalPage {...privacyPolicy(settings(), publicUrl())} />;
}

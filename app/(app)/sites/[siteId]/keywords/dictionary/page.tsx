import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { DictionaryForm } from '@/components/keywords/dictionary-form';
import { Card } from '@/components/ui/card';
import { load } from '@/lib/accounts/sign-in/session';
import { getDictionary } from '@/lib/keywords/dictionary';
import type { SitePageProps } from '../../page-props';
import { KeywordFrame } from '../keyword-screen';

export const metadata: Metadata = { title: 'Keyword dictionary' };

export default async function DictionaryPage(props: SitePageProps): Promise<ReactNode> {
  const dictionary = await load(getDictionary, await props.params);
  return (
    <KeywordFrame {...props} section="/dictionary">
      {({ siteId }) => (
        <Card
          title="How keywords are read"
          description="Case, accents, word order and endings are ignored already. Add what only you know."
        >
          <DictionaryForm siteId={siteId} dictionary={dictionary} />
        </Card>
      )}
    </KeywordFrame>
  );
}

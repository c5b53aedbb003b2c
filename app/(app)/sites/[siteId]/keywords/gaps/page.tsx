import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import type { SitePageProps } from '../../page-props';
import { GroupList } from '../group-list';
import { KeywordScreen } from '../keyword-screen';

export const metadata: Metadata = { title: 'Keyword gaps' };

export default function GapsPage(props: SitePageProps): ReactNode {
  return (
    <KeywordScreen {...props} section="/gaps">
      {(view) => (
        <GroupList
          view={view}
          filter={{ mapping: 'gap' }}
          title="Groups without a page"
          description="By volume, or by impressions where there is none."
          empty="Every group has a page. Import a keyword list to find searches that you do not show for yet."
        />
      )}
    </KeywordScreen>
  );
}

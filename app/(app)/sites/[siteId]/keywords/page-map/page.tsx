import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import type { SitePageProps } from '../../page-props';
import { GroupList } from '../group-list';
import { KeywordScreen } from '../keyword-screen';

export const metadata: Metadata = { title: 'Page map' };

export default function PageMapPage(props: SitePageProps): ReactNode {
  return (
    <KeywordScreen {...props} section="/page-map">
      {(view) => (
        <GroupList
          view={view}
          filter={{ mapping: 'mapped' }}
          title="Groups and their pages"
          description="A group is what one page could rank for. Open one to see its keywords and the pages that rank."
          empty="The page map is empty: no group matches a known page."
        />
      )}
    </KeywordScreen>
  );
}

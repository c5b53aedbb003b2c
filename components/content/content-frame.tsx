import type { ReactNode } from 'react';
import { siteViewTitle } from '@/components/shell/destinations';
import { PageBody } from '@/components/shell/page-body';
import { PageHeader } from '@/components/ui/page-header';

interface Props {
  /** The view's path under the Content tab. */
  section: string;
  description: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function ContentFrame({ section, description, actions, children }: Props): ReactNode {
  return (
    <PageBody>
      <PageHeader title={siteViewTitle(`/content${section}`)} description={description} actions={actions} />
      {children}
    </PageBody>
  );
}

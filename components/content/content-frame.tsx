import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { PageBody } from '@/components/shell/page-body';
import { PageHeader } from '@/components/ui/page-header';
import { Segmented } from '@/components/ui/segmented';

const sections = {
  '': 'Audit',
  '/competitors': 'Competitors',
  '/calendar': 'Calendar',
  '/source': 'Source tools',
  '/markup': 'Markup',
};

interface Props {
  siteId: string;
  section: keyof typeof sections;
  description: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** The frame of every screen under the Content tab. */
export function ContentFrame({ siteId, section, description, actions, children }: Props): ReactNode {
  const choices = Object.entries(sections).map(([path, label]) => ({
    label,
    href: `/sites/${siteId}/content${path}`,
    isCurrent: path === section,
  }));
  const forClients = choices.filter(({ href }) => !href.endsWith('/calendar'));
  return (
    <PageBody>
      <PageHeader title="Content" description={description} actions={actions} />
      <div className="max-w-full justify-self-start font-medium *:flex-wrap print:hidden">
        <Can access="team" otherwise={<Segmented label="Content" choices={forClients} />}>
          <Segmented label="Content" choices={choices} />
        </Can>
      </div>
      {children}
    </PageBody>
  );
}

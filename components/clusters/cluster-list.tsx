'use client';

import { Layers, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { QueryClusterForm } from '@/components/queries/query-cluster-form';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Link } from '@/components/ui/link';
import { useOpenForms } from '@/components/ui/record-form';
import { plural } from '@/lib/analysis/format';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { PatternChips } from './cluster-fields';
import { ClusterForm } from './cluster-form';

const kinds = {
  pages: {
    noun: 'cluster',
    title: 'Your clusters',
    Form: ClusterForm,
    view: 'pages?live=1&cluster=',
    about:
      'A cluster is a named part of your site, such as the blog or the product pages. Let Pagetide suggest some, or add your own.',
  },
  queries: {
    noun: 'query cluster',
    title: 'Query clusters',
    Form: QueryClusterForm,
    view: 'queries?live=1&queryCluster=',
    about:
      'A query cluster is a named kind of search, such as questions or one product line, whichever page it leads to. Add your own, or make one from a topic under Keywords.',
  },
};

interface Props {
  kind: keyof typeof kinds;
  siteId: string;
  clusters: ClusterDefinition[];
  /** Null where the plan sets none. */
  limit: number | null;
}

export function ClusterList({ kind, siteId, clusters, limit }: Props): ReactNode {
  const { noun, title, Form, view, about } = kinds[kind];
  const forms = useOpenForms();
  const form = (cluster?: ClusterDefinition): ReactNode => (
    <Form siteId={siteId} cluster={cluster} onClose={() => forms.close(cluster?.id)} />
  );
  const count =
    limit === null ? plural(clusters.length, noun) : `${clusters.length} of the ${limit} that your plan allows`;
  const add = (
    <Button icon={<Plus aria-hidden />} disabled={forms.isOpen()} onClick={() => forms.open()}>
      New {noun}
    </Button>
  );
  return (
    <Card id={`${noun.replace(' ', '-')}s`} title={title} description={count} actions={<Can>{add}</Can>} flush>
      <ul className="divide-y border-t">
        {forms.isOpen() && <li>{form()}</li>}
        {clusters.map((cluster) => (
          <li key={cluster.id}>
            {forms.isOpen(cluster.id) ? (
              form(cluster)
            ) : (
              <div className="flex items-center gap-3 px-4 py-2.5">
                <div className="grid min-w-0 flex-1 items-center gap-1 sm:grid-cols-[14rem_1fr]">
                  <Link
                    href={`/sites/${siteId}/${view}${cluster.id}`}
                    className="font-medium wrap-anywhere hover:text-accent hover:underline"
                  >
                    {cluster.name}
                  </Link>
                  <PatternChips patterns={cluster.patterns} />
                </div>
                <Can>
                  <Button variant="quiet" aria-label={`Edit ${cluster.name}`} onClick={() => forms.open(cluster.id)}>
                    Edit
                  </Button>
                </Can>
              </div>
            )}
          </li>
        ))}
      </ul>
      {clusters.length === 0 && !forms.isOpen() && (
        <EmptyState icon={<Layers />} title={`No ${noun}s yet`}>
          {about}
        </EmptyState>
      )}
    </Card>
  );
}

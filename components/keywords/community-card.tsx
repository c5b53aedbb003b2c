'use client';

import { Check, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Can } from '@/components/client/viewer';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ErrorNotice } from '@/components/ui/notice';
import { formatCount, plural } from '@/lib/analysis/format';
import type { Community } from '@/lib/keywords/pure/plan/types';
import { PagePath } from './cells';

const PAGES_SHOWN = 12;

interface Props {
  /** The run's REST path. */
  runPath: string;
  community: Community;
  isCluster: boolean;
}

export function CommunityCard({ runPath, community, isCluster }: Props): ReactNode {
  const { run, busy, error } = useAction();
  const { id, name, urls, sharedQueries, sharedQueryCount } = community;
  const adopt = (): void => run(async () => void (await callApi('POST', `${runPath}/communities/${id}/cluster`, {})));
  return (
    <Card
      title={name}
      description={`${plural(urls.length, 'page')} that share ${plural(sharedQueryCount, 'query', 'queries')}`}
      actions={
        isCluster ? (
          <Badge tone="good">
            <Check className="size-3" aria-hidden />
            Is a cluster
          </Badge>
        ) : (
          <Can>
            <Button icon={<Plus aria-hidden />} busy={busy} onClick={adopt}>
              Make a cluster
            </Button>
          </Can>
        )
      }
    >
      <div className="grid gap-3 text-[13px]">
        <ErrorNotice message={error} />
        <ul className="grid gap-1">
          {urls.slice(0, PAGES_SHOWN).map((url) => (
            <li key={url}>
              <PagePath url={url} />
            </li>
          ))}
          {urls.length > PAGES_SHOWN && (
            <li className="text-muted">and {formatCount(urls.length - PAGES_SHOWN)} more</li>
          )}
        </ul>
        <p className="text-muted wrap-anywhere">{sharedQueries.join(' · ')}</p>
      </div>
    </Card>
  );
}

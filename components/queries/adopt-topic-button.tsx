'use client';

import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Can } from '@/components/client/viewer';
import { Button } from '@/components/ui/button';
import { ErrorNotice } from '@/components/ui/notice';

/** Makes a query cluster of a keyword topic, and opens it. */
export function AdoptTopicButton({
  siteId,
  runId,
  topicId,
}: {
  siteId: string;
  runId: string;
  topicId: number;
}): ReactNode {
  const { run, busy, error } = useAction();
  async function adopt(): Promise<string> {
    const path = `/sites/${siteId}/keywords/runs/${runId}/topics/${topicId}/query-cluster`;
    const { id } = await callApi<{ id: string }>('POST', path, {});
    return `/sites/${siteId}/queries?live=1&queryCluster=${id}`;
  }
  return (
    <Can>
      <div className="flex flex-wrap items-center gap-3 text-[13px] text-muted">
        <Button icon={<Plus aria-hidden />} busy={busy} onClick={() => run(adopt)}>
          Make a query cluster
        </Button>
        Follow this topic’s clicks and position over time.
      </div>
      <ErrorNotice message={error} />
    </Can>
  );
}

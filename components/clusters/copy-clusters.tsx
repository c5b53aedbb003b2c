'use client';

import { useState, type ReactNode, type SubmitEvent } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { SelectField } from '@/components/ui/field';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { listOf, plural } from '@/lib/analysis/format';
import type { CopiedClusters } from '@/lib/traffic/clusters/copy-clusters';

function Outcome({ added, skipped, queryClusters }: CopiedClusters): ReactNode {
  const taken = [...skipped, ...queryClusters.skipped].map((name) => `“${name}”`);
  return (
    <Notice tone={added.length + queryClusters.added.length > 0 ? 'good' : 'neutral'}>
      Copied {plural(added.length, 'cluster')}
      {queryClusters.added.length > 0 && ` and ${plural(queryClusters.added.length, 'query cluster')}`}.
      {taken.length > 0 && ` This site already has ${listOf(taken)}.`}
    </Notice>
  );
}

export function CopyClusters({
  siteId,
  others,
}: {
  siteId: string;
  others: { id: string; name: string }[];
}): ReactNode {
  const { run, busy, error } = useAction();
  const [copied, setCopied] = useState<CopiedClusters | null>(null);
  function copy(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const fields = Object.fromEntries(new FormData(event.currentTarget));
    setCopied(null);
    run(async () => setCopied(await callApi<CopiedClusters>('POST', `/sites/${siteId}/clusters/copy`, fields)));
  }
  if (others.length === 0) return null;
  return (
    <Card
      title="Copy from another site"
      description="For sites that are built alike. Query clusters come too, and the clusters here stay as they are."
    >
      <form onSubmit={copy} className="grid gap-3">
        <div className="flex max-w-md items-end gap-2 *:first:flex-1">
          <SelectField label="Copy from" name="fromSiteId">
            {others.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </SelectField>
          <Button type="submit" busy={busy} className="h-[34px]!">
            Copy clusters
          </Button>
        </div>
        <ErrorNotice message={error} />
        {copied && <Outcome {...copied} />}
      </form>
    </Card>
  );
}

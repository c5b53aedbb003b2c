import type { ReactNode } from 'react';
import { NoRows } from '@/components/report/list-controls';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { LocalTime } from '@/components/ui/local-time';
import { engineLabel } from '@/lib/visibility/pure/labels';
import type { ScanView } from '@/lib/visibility/scans/list-scans';

export function ScanHistory({ scans }: { scans: ScanView[] }): ReactNode {
  return (
    <Card title="Recent scans" description="How many of its calls each engine answered." flush>
      {scans.length === 0 && <NoRows>No scans yet.</NoRows>}
      {scans.map(({ jobId, createdAt, status, engines }) => (
        <div key={jobId} className="flex flex-wrap items-center gap-1.5 border-t px-4 py-2.5 text-[13px]">
          <span className="mr-auto">
            <LocalTime moment={createdAt} />
            {status !== 'done' && <span className="text-muted"> · {status}</span>}
          </span>
          {engines.map(({ engine, answers, failed, reason }) => (
            <Badge key={engine} tone={failed > 0 ? 'warn' : 'neutral'} title={reason ?? undefined}>
              {engineLabel(engine)} {answers} of {answers + failed}
            </Badge>
          ))}
        </div>
      ))}
    </Card>
  );
}

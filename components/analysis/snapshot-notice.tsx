import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { LocalTime } from '@/components/ui/local-time';
import { Notice } from '@/components/ui/notice';
import type { SnapshotInfo } from '@/lib/traffic/reports/find-snapshot';
import { AnalyzeNotice } from './analyze-notice';

interface Props {
  siteId: string;
  snapshot: SnapshotInfo | null;
  /** The page being shown, without its query. */
  path: string;
  runningJobId?: string | null;
}

/** Says so when what is shown is not the present: a past snapshot, or one that later changes have outdated. */
export function SnapshotNotice({ siteId, snapshot, path, runningJobId }: Props): ReactNode {
  if (!snapshot) return null;
  if (!snapshot.isLatest) {
    return (
      <Notice
        action={
          <Link href={path} className="link">
            Show the latest
          </Link>
        }
      >
        This is a past snapshot, from <LocalTime moment={snapshot.createdAt} />, with its clusters as they were then.
      </Notice>
    );
  }
  if (!snapshot.isOutdated && !runningJobId) return null;
  return (
    <AnalyzeNotice siteId={siteId} label="Analyze again" destination={path} runningJobId={runningJobId}>
      Your data, clusters or settings have changed since this analysis.
    </AnalyzeNotice>
  );
}

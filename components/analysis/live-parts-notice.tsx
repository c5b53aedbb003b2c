import type { ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';
import type { SnapshotInfo } from '@/lib/traffic/reports/find-snapshot';

/** A snapshot keeps no days and no queries, so once the site has changed those can disagree with its figures. */
export function LivePartsNotice({
  snapshot,
  children,
}: {
  snapshot: SnapshotInfo | null;
  children: ReactNode;
}): ReactNode {
  if (!snapshot?.isOutdated) return null;
  return <Notice tone="warn">{children}, so they may not add up to the figures of this analysis.</Notice>;
}

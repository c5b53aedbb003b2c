'use client';

import type { ReactNode } from 'react';
import { useBrowserValue } from '@/components/client/use-browser-value';
import { formatDate } from '@/lib/analysis/format';

/** A moment in the reader's time zone. The server cannot know that, so it renders the date and keeps room for the time. */
export function LocalTime({ moment }: { moment: string }): ReactNode {
  const offset = useBrowserValue<number | null>(() => new Date(moment).getTimezoneOffset(), null);
  const local = new Date(Date.parse(moment) - (offset ?? 0) * 60_000).toISOString();
  return (
    <time dateTime={moment} className="tabular-nums">
      {formatDate(local)}
      <span className={offset === null ? 'invisible' : undefined}>{`, ${local.slice(11, 16)}`}</span>
    </time>
  );
}

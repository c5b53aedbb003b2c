'use client';

import { useSyncExternalStore, type ReactNode } from 'react';
import { formatDate } from '@/lib/analysis/format';

const never = () => () => {};

/** A moment in the reader's time zone. The server cannot know that, so it renders the date alone. */
export function LocalTime({ moment }: { moment: string }): ReactNode {
  const text = useSyncExternalStore(
    never,
    () => new Date(moment).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' }),
    () => formatDate(moment),
  );
  return <time dateTime={moment}>{text}</time>;
}

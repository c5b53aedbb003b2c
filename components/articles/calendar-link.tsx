import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';

/** Back to the calendar, at the month of `date` where there is one. */
export function CalendarLink({ siteId, date }: { siteId: string; date?: string | null }): ReactNode {
  return (
    <Link href={`/sites/${siteId}/content/calendar${date ? `?month=${date.slice(0, 7)}` : ''}`} className="link">
      Content calendar
    </Link>
  );
}

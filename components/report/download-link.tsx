import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { buttonClass } from '@/components/ui/button';
import type { TableName } from '@/lib/traffic/downloads/export-tables';
import { hrefOf, type Query } from './address';

/** The site, and the view and filters that a download must share with the table on the screen. */
export type ExportSource = Record<string, string | boolean | undefined> & { siteId: string };

export function queryOf(given: Record<string, ExportSource[string]>): Query {
  return Object.fromEntries(Object.entries(given).map(([name, value]) => [name, value?.toString()]));
}

/** One table as CSV, or without `table`, the main ones as a zip. */
export function DownloadLink({
  source: { siteId, ...given },
  table,
}: {
  source: ExportSource;
  table?: TableName;
}): ReactNode {
  const href = hrefOf({ path: `/api/v1/sites/${siteId}/export${table ? `/${table}.csv` : ''}`, query: queryOf(given) });
  return (
    <a
      href={href}
      download
      aria-label={table && `Download ${table.replace('-', ' ')} as CSV`}
      className={`${buttonClass(table ? 'quiet' : 'secondary')} print:hidden`}
    >
      <Download aria-hidden />
      {table ? 'CSV' : 'Export'}
    </a>
  );
}

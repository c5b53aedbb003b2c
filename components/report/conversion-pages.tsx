import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { formatCount } from '@/lib/analysis/format';
import type { ConversionRow, Report } from '@/lib/analysis/report';
import { hrefOf, viewQuery, type Address } from './address';
import { DownloadLink, type ExportSource } from './download-link';
import { FiguresTable } from './figures-table';
import { NoRows } from './list-controls';

const SOURCES_SHOWN = 3;

function Label({ row, href }: { row: ConversionRow; href: string | null }): ReactNode {
  const landings = row.sources
    .slice(0, SOURCES_SHOWN)
    .map((source) => `${source.name} ${formatCount(source.sessions)}`);
  return (
    <>
      {href ? (
        <Link href={href} className="hover:text-accent hover:underline">
          {row.path}
        </Link>
      ) : (
        row.path
      )}
      <span className="block text-xs font-normal text-muted">
        {href ? landings.join(' · ') : 'Not found in the data'}
      </span>
    </>
  );
}

export function ConversionPages({
  report,
  address,
  source,
}: {
  report: Report;
  address: Address;
  source: ExportSource;
}): ReactNode {
  const hasVisits = Boolean(report.coverage.pageViews ?? report.coverage.pageSessions);
  const rows = report.conversionPages.map((row) => {
    const href = row.pageIds[0]
      ? hrefOf({ path: `${address.path}/pages/${row.pageIds[0]}`, query: viewQuery(address.query) })
      : null;
    return { key: row.path, label: <Label row={row} href={href} />, figures: row };
  });
  return (
    <Card
      id="conversion-pages"
      title="Conversion pages"
      description="The pages where visitors become customers, with landings by source."
      actions={rows.length > 0 && <DownloadLink source={source} table="conversion-pages" />}
      flush
    >
      {rows.length > 0 ? (
        <FiguresTable
          label="Conversion pages"
          heading="Page"
          metrics={hasVisits ? ['views', 'sessions', 'bounceRate'] : ['clicks', 'impressions']}
          rows={rows}
        />
      ) : (
        <NoRows>
          None yet.{' '}
          <Can>
            Name your pricing, contact or checkout pages in{' '}
            <Link href={`${address.path}/settings`} className="link underline">
              Settings
            </Link>
            .
          </Can>
        </NoRows>
      )}
    </Card>
  );
}

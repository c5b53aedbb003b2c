import type { ReactNode } from 'react';
import type { LinkedSite } from '@/components/page-profile/profile-link';
import { NoRows } from '@/components/report/list-controls';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Notice } from '@/components/ui/notice';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { DASH, formatCount, formatDate, plural } from '@/lib/analysis/format';
import type { IndexSummary } from '@/lib/health/index-status/get-index-summary';
import { addressLabel } from '@/lib/health/pure/watch/page-names';

export function SitemapCard({ site, sitemap }: { site: LinkedSite; sitemap: IndexSummary['sitemap'] }): ReactNode {
  const { submitted, problems } = sitemap;
  if (!submitted && problems.length === 0) return null;
  const hasFaults = submitted?.some(({ errors, warnings }) => errors + warnings > 0);
  return (
    <Card
      title="Sitemaps"
      description={
        hasFaults && 'Google gives only the count. Search Console names each error under Indexing → Sitemaps.'
      }
      flush
    >
      {problems.length > 0 && (
        <div className="px-4 pb-3 text-[13px]">
          <Notice tone="warn">
            {problems.map((problem) => (
              <p key={problem}>{problem}</p>
            ))}
          </Notice>
        </div>
      )}
      {submitted?.length === 0 && (
        <NoRows>None is submitted. Submit one in Search Console under Indexing → Sitemaps.</NoRows>
      )}
      {submitted && submitted.length > 0 && (
        <Table label="Sitemaps">
          <thead>
            <tr>
              <HeadCell>Sitemap</HeadCell>
              <HeadCell numeric>Pages</HeadCell>
              <HeadCell numeric>Read by Google</HeadCell>
            </tr>
          </thead>
          <tbody>
            {submitted.map(({ url, errors, warnings, isPending, pages, lastReadAt }) => (
              <tr key={url}>
                <Cell>
                  <span className="flex flex-wrap items-center gap-x-2 wrap-anywhere">
                    {addressLabel(url, site.host)}
                    {errors > 0 && <Badge tone="bad">{plural(errors, 'error')}</Badge>}
                    {warnings > 0 && <Badge tone="warn">{plural(warnings, 'warning')}</Badge>}
                    {isPending && <Badge>Pending</Badge>}
                  </span>
                </Cell>
                <Cell numeric>{formatCount(pages)}</Cell>
                <Cell numeric>{lastReadAt ? formatDate(lastReadAt) : DASH}</Cell>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
    </Card>
  );
}

import type { ReactNode } from 'react';
import { NoRows } from '@/components/report/list-controls';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { formatCount } from '@/lib/analysis/format';
import { decodePath } from '@/lib/analysis/urls';
import type { Citation } from '@/lib/traffic/pure/citations';
import { engineLabel } from '@/lib/visibility/pure/labels';
import type { CitationList, CitedDomainRow, CitedPageRow } from '@/lib/visibility/reports/list-citations';

export function SourceLink({ url, title }: Citation): ReactNode {
  return (
    <a href={url} title={title ?? undefined} target="_blank" rel="noreferrer nofollow" className="link wrap-anywhere">
      {decodePath(url.replace(/^https?:\/\/(?:www\.)?/, ''))}
    </a>
  );
}

function CitationTable<Row extends CitedDomainRow | CitedPageRow>({
  label,
  heading,
  list,
  nameOf,
}: {
  label: string;
  heading: string;
  list: CitationList<Row>;
  nameOf: (row: Row) => ReactNode;
}): ReactNode {
  if (list.data.length === 0) {
    return (
      <NoRows>
        {list.answers > 0
          ? 'No answer cites such a source.'
          : 'No answer in this period has sources. Gemini is asked without web search, so it never has any.'}
      </NoRows>
    );
  }
  return (
    <Table label={label}>
      <thead>
        <tr>
          <HeadCell>{heading}</HeadCell>
          <HeadCell numeric title="Answers that cite it">
            Citations
          </HeadCell>
          {list.engines.map((engine) => (
            <HeadCell key={engine} numeric>
              {engineLabel(engine)}
            </HeadCell>
          ))}
        </tr>
      </thead>
      <tbody>
        {list.data.map((row) => (
          <tr key={'url' in row ? row.url : row.domain} className={row.owner === 'you' ? 'bg-accent/5' : undefined}>
            <th scope="row" className="min-w-52 py-2 pr-2 pl-4 text-left font-normal">
              <span className="flex flex-wrap items-center gap-x-2 gap-y-1">
                {nameOf(row)} {row.owner === 'you' && <Badge tone="accent">You</Badge>}
                {row.owner === 'competitor' && <Badge tone="warn">Competitor</Badge>}
              </span>
            </th>
            <Cell numeric className="font-medium">
              {formatCount(row.citations)}
            </Cell>
            {list.engines.map((engine) => (
              <Cell key={engine} numeric className="text-muted">
                {formatCount(Object.hasOwn(row.byEngine, engine) ? row.byEngine[engine]! : 0)}
              </Cell>
            ))}
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

export function DomainTable({
  list,
  hrefOf,
}: {
  list: CitationList<CitedDomainRow>;
  hrefOf: (domain: string) => string;
}): ReactNode {
  const nameOf = ({ domain }: CitedDomainRow): ReactNode => (
    <Link href={hrefOf(domain)} className="font-medium wrap-anywhere hover:text-accent hover:underline">
      {domain}
    </Link>
  );
  return <CitationTable label="Cited domains" heading="Domain" list={list} nameOf={nameOf} />;
}

export function CitedPageTable({ siteId, list }: { siteId: string; list: CitationList<CitedPageRow> }): ReactNode {
  const nameOf = (page: CitedPageRow): ReactNode => (
    <>
      <SourceLink {...page} />{' '}
      {page.clusters.length > 0 && (
        <span className="text-xs text-muted wrap-anywhere">in {page.clusters.join(', ')}</span>
      )}{' '}
      {page.pageId && (
        <Link href={`/sites/${siteId}/pages/${page.pageId}`} className="link text-xs">
          Its traffic
        </Link>
      )}
    </>
  );
  return <CitationTable label="Cited pages" heading="Page" list={list} nameOf={nameOf} />;
}

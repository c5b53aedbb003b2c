import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { DASH, formatCount, formatPeriod, listOf } from '@/lib/analysis/format';
import { surfaceName } from '@/lib/analysis/surface-names';
import type { ImportedTable } from '@/lib/data/imports/import-view';

const kindLabels: Partial<Record<ImportedTable['kind'], string>> = {
  searchSite: 'Search totals',
  searchPages: 'Search by page',
  searchQueries: 'Search by query',
  searchQueryPages: 'Search by query and page',
  searchDevices: 'Search by device',
  searchCountries: 'Search by country',
  analyticsSite: 'GA4 totals',
  analyticsPages: 'GA4 pages',
  analyticsLandings: 'GA4 landing pages',
  analyticsSources: 'GA4 sources',
  keywords: 'Keyword list',
  pages: 'Page list',
  indexingDays: 'Indexed pages by day',
  indexingReasons: 'Reasons for not indexing',
  indexingPages: 'Index status by page',
};

/** "Bing by page", "Universal Analytics pages". */
function labelOf({ kind, surfaces }: Pick<ImportedTable, 'kind' | 'surfaces'>): string | undefined {
  return surfaces ? kindLabels[kind]?.replace(/^(?:Search|GA4)/, listOf(surfaces.map(surfaceName))) : kindLabels[kind];
}

const figureLabels = {
  clicks: 'Clicks',
  impressions: 'Impressions',
  views: 'Views',
  sessions: 'Sessions',
  volume: 'Volume',
};

const badges: Record<string, string> = { capped: 'Top rows only', filtered: 'Filtered', partial: 'Hours only' };

export function ImportTables({ tables }: { tables: ImportedTable[] }): ReactNode {
  const names = Object.keys(figureLabels) as (keyof typeof figureLabels)[];
  const figures = names.filter((name) => tables.some(({ totals }) => name in totals));
  return (
    <Table label="Tables read">
      <thead>
        <tr>
          <HeadCell>Table</HeadCell>
          <HeadCell>Dates</HeadCell>
          <HeadCell numeric>Rows</HeadCell>
          {figures.map((name) => (
            <HeadCell key={name} numeric>
              {figureLabels[name]}
            </HeadCell>
          ))}
        </tr>
      </thead>
      <tbody>
        {tables.map(({ file, kind, surfaces, start, end, rows, totals, notes }, index) => (
          <tr key={index}>
            <Cell>
              <span className="flex items-center gap-2 whitespace-nowrap">
                <span className="font-medium">{labelOf({ kind, surfaces })}</span>
                <span className="max-w-64 truncate text-muted max-sm:hidden" title={file}>
                  {file.split('/').at(-1)}
                </span>
                {notes.map(
                  ({ code, message }) =>
                    badges[code] && (
                      <Badge key={code} tone="warn" title={message}>
                        {badges[code]}
                      </Badge>
                    ),
                )}
              </span>
            </Cell>
            <Cell className="whitespace-nowrap">{start && end ? formatPeriod({ start, end }) : DASH}</Cell>
            <Cell numeric>{formatCount(rows)}</Cell>
            {figures.map((name) => (
              <Cell key={name} numeric>
                {formatCount(totals[name] ?? null)}
              </Cell>
            ))}
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

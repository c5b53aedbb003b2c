import type { ReactNode } from 'react';
import { controlClass } from '@/components/ui/field';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import type { Field } from '@/lib/data/reader/fields';
import type { Preview } from '@/lib/data/reader/types';

const choices: Record<string, Partial<Record<Field, string>>> = {
  'What the row is about': {
    date: 'Date',
    page: 'Page',
    query: 'Query or keyword',
    landingPage: 'Landing page',
    sourceMedium: 'Session source / medium',
    device: 'Device',
    country: 'Country',
  },
  'Search Console': { clicks: 'Clicks', impressions: 'Impressions', position: 'Position' },
  GA4: {
    views: 'Views',
    sessions: 'Sessions',
    engagedSessions: 'Engaged sessions',
    engagementRate: 'Engagement rate',
    bounceRate: 'Bounce rate',
    keyEvents: 'Key events',
    revenue: 'Revenue',
  },
  Keywords: {
    volume: 'Search volume',
    difficulty: 'Difficulty',
    intent: 'Intent',
    parentTopic: 'Parent topic',
    serpFeatures: 'SERP features',
  },
  Pages: { title: 'Title', h1: 'H1', metaDescription: 'Meta description', wordCount: 'Word count' },
};

/** The first rows, with a choice of meaning above each column. The form reads them as `column`, from the left. */
export function ColumnPicker({ preview: { header, rows } }: { preview: Preview }): ReactNode {
  return (
    <Table label="First rows">
      <thead>
        <tr>
          {header.map((name, column) => (
            <HeadCell key={column} className="align-bottom">
              <span className="mb-1 block max-w-56 truncate">{name}</span>
              <select
                name="column"
                aria-label={`Meaning of ${name || `column ${column + 1}`}`}
                className={`w-40 text-[13px] text-ink ${controlClass}`}
              >
                <option value="">Ignore</option>
                {Object.entries(choices).map(([group, fields]) => (
                  <optgroup key={group} label={group}>
                    {Object.entries(fields).map(([field, label]) => (
                      <option key={field} value={field}>
                        {label}
                      </option>
                    ))}
                  </optgroup>
                ))}
              </select>
            </HeadCell>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.slice(0, 5).map((cells, row) => (
          <tr key={row}>
            {cells.map((cell, column) => (
              <Cell key={column} className="max-w-56 truncate">
                {cell}
              </Cell>
            ))}
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

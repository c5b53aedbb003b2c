import type { ReactNode } from 'react';
import { ProfileLink, type LinkedSite } from '@/components/page-profile/profile-link';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { VerdictBadge } from './verdict-badge';

interface Row {
  url: string;
  isIndexed: boolean | null;
  reason: string | null;
  googleCanonical?: string | null;
}

interface Props<Item> {
  site: LinkedSite;
  rows: Item[];
  /** Only the first stays on a phone. */
  columns: Record<string, (row: Item) => string>;
}

export function VerdictTable<Item extends Row>({ site, rows, columns }: Props<Item>): ReactNode {
  const fitting = (place: number): string => (place > 0 ? 'max-md:hidden' : '');
  return (
    <Table label="Pages">
      <thead>
        <tr>
          <HeadCell>Page and verdict</HeadCell>
          {Object.keys(columns).map((name, place) => (
            <HeadCell key={name} numeric className={fitting(place)}>
              {name}
            </HeadCell>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, at) => (
          <tr key={at} className="align-top">
            <Cell>
              <div className="grid gap-x-4 gap-y-1 md:grid-cols-2">
                <p>
                  <ProfileLink site={site} url={row.url} />
                </p>
                <div className="text-muted wrap-anywhere">
                  <VerdictBadge isIndexed={row.isIndexed} /> {row.reason}
                  {row.googleCanonical && row.googleCanonical !== row.url && <p>Google shows {row.googleCanonical}</p>}
                </div>
              </div>
            </Cell>
            {Object.entries(columns).map(([name, valueOf], place) => (
              <Cell key={name} numeric className={fitting(place)}>
                {valueOf(row)}
              </Cell>
            ))}
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

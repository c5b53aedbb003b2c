import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { LocalTime } from '@/components/ui/local-time';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { formatCount } from '@/lib/analysis/format';
import type { CreditEntry } from '@/lib/accounts/billing/list-credit-entries';

export function CreditLedger({ entries }: { entries: CreditEntry[] }): ReactNode {
  if (entries.length === 0) return <p className="border-t px-4 py-6 text-center text-muted">No credits used yet.</p>;
  return (
    <Table label="Credit ledger">
      <thead>
        <tr>
          <HeadCell>For</HeadCell>
          <HeadCell numeric>Credits</HeadCell>
        </tr>
      </thead>
      <tbody>
        {entries.map(({ id, createdAt, label, quantity, site, status, credits, returned }) => (
          <tr key={id}>
            <Cell className="wrap-anywhere">
              {label}
              {quantity > 1 && ` × ${formatCount(quantity)}`}
              <p className="text-xs text-muted">
                <LocalTime moment={createdAt} />
                {site && ` · ${site.name}`}
              </p>
            </Cell>
            <Cell numeric>
              {status === 'reserved' && <Badge tone="accent">Reserved</Badge>}
              {returned > 0 && <Badge>{formatCount(returned)} returned</Badge>}
              <span className="pl-2">{formatCount(credits)}</span>
            </Cell>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

export function CreditCosts({ costs }: { costs: Record<string, { label: string; credits: number }> }): ReactNode {
  return (
    <Table label="What credits buy">
      <thead>
        <tr>
          <HeadCell>Work</HeadCell>
          <HeadCell numeric>Credits</HeadCell>
        </tr>
      </thead>
      <tbody>
        {Object.values(costs).map(({ label, credits }) => (
          <tr key={label}>
            <Cell>{label}</Cell>
            <Cell numeric>{credits}</Cell>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

import Form from 'next/form';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { Segmented } from '@/components/ui/segmented';
import { hrefOf, type Address } from './address';
import { KeptQuery } from './kept-query';
import { SearchBox } from './search-box';

const orders = { desc: 'Top', gain: 'Gainers', loss: 'Losers' };
/** A lower position is a better one. */
const positionOrders = { asc: 'Top', loss: 'Gainers', gain: 'Losers' };

export function ListControls({
  address,
  noun,
  hasChange,
}: {
  address: Address;
  noun: string;
  hasChange: boolean;
}): ReactNode {
  const { search, order = 'desc', cursor: _cursor, ...kept } = address.query;
  return (
    <>
      {hasChange && (
        <Segmented
          label="Order"
          choices={Object.entries(kept.sort === 'position' ? positionOrders : orders).map(([value, label]) => ({
            label,
            href: hrefOf(address, { order: value, cursor: undefined }),
            isCurrent: value === order,
          }))}
        />
      )}
      <Form action={address.path} scroll={false} role="search">
        <KeptQuery query={{ ...kept, order: address.query.order }} />
        <SearchBox label={`Search ${noun}`} search={search} />
      </Form>
    </>
  );
}

export const ROWS_PER_PAGE = 50;

export function Pager({
  address,
  nextCursor,
  pageSize = ROWS_PER_PAGE,
}: {
  address: Address;
  nextCursor: string | null;
  pageSize?: number;
}): ReactNode {
  const offset = Number(address.query.cursor ?? 0);
  if (!nextCursor && !offset) return null;
  const earlier = offset > pageSize ? String(offset - pageSize) : undefined;
  return (
    <nav aria-label="More rows" className="flex justify-end gap-2 border-t p-3">
      {offset > 0 && <ButtonLink href={hrefOf(address, { cursor: earlier })}>Previous</ButtonLink>}
      {nextCursor && <ButtonLink href={hrefOf(address, { cursor: nextCursor })}>Next</ButtonLink>}
    </nav>
  );
}

export function NoRows({ children }: { children: ReactNode }): ReactNode {
  return <p className="border-t px-4 py-6 text-center text-[13px] leading-relaxed text-muted">{children}</p>;
}

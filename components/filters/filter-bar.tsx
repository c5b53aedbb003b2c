'use client';

import { ListFilter, X } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import { hrefOf, noFilter, type Address } from '@/components/report/address';
import { Button } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { ORGANIC_SEARCH, sameName } from '@/lib/analysis/filter';
import { FilterForm } from './filter-form';
import { filterLabels } from './filter-labels';
import { OrganicSwitch } from './organic-switch';
import { SavedSegments } from './saved-segments';

export interface Chip {
  name: keyof typeof filterLabels;
  label: string;
}

interface Props {
  siteId: string;
  address: Address;
  chips: Chip[];
  /** What the site has figures of. */
  hasVisits: boolean;
  hasBing: boolean;
}

/** The filters in force, each removable, and the panel that adds or saves them. */
export function FilterBar({ siteId, address: given, chips, hasVisits, hasBing }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const panelId = useId();
  // Other rows begin a list anew.
  const address = { ...given, query: { ...given.query, cursor: undefined } };
  const close = (): void => setOpen(false);
  const isOrganic = sameName(given.query.channel ?? '', ORGANIC_SEARCH);
  const removable = chips.filter(({ name }) => !(name === 'channel' && isOrganic && hasVisits));
  return (
    <section aria-label="Filters" className="grid grid-cols-1 gap-2">
      <div className="flex flex-wrap items-center gap-2">
        <Button
          icon={<ListFilter aria-hidden />}
          aria-expanded={isOpen}
          aria-controls={isOpen ? panelId : undefined}
          className="print:hidden"
          onClick={() => setOpen(!isOpen)}
        >
          Filter
        </Button>
        {hasVisits && <OrganicSwitch address={address} isOn={isOrganic} />}
        {removable.map(({ name, label }) => (
          <span key={name} className="inline-flex h-8 max-w-full items-center gap-1 rounded-md bg-accent/10 pl-2.5">
            <span className="shrink-0 text-muted">{filterLabels[name]}</span>
            <span className="max-w-56 truncate font-medium" title={label}>
              {label}
            </span>
            <Link
              href={hrefOf(address, { [name]: undefined })}
              aria-label={`Remove the filter ${filterLabels[name]} ${label}`}
              scroll={false}
              className="grid size-8 shrink-0 place-items-center rounded-md text-muted hover:text-ink"
            >
              <X className="size-3.5" aria-hidden />
            </Link>
          </span>
        ))}
        {chips.length > 1 && (
          <Link href={hrefOf(address, noFilter)} scroll={false} className="link text-[13px] print:hidden">
            Clear all
          </Link>
        )}
      </div>
      {isOpen && (
        <div
          id={panelId}
          className="divide-y rounded-lg border bg-surface"
          onKeyDown={({ key }) => key === 'Escape' && close()}
        >
          <FilterForm key={hrefOf(address)} siteId={siteId} address={address} hasBing={hasBing} onDone={close} />
          <SavedSegments siteId={siteId} address={address} onChosen={close} />
        </div>
      )}
    </section>
  );
}

import { CalendarDays, ChevronDown } from 'lucide-react';
import Form from 'next/form';
import type { ReactNode } from 'react';
import { hrefOf, type Address, type Query } from '@/components/report/address';
import { KeptQuery } from '@/components/report/kept-query';
import { Button, buttonClass } from '@/components/ui/button';
import { TextField } from '@/components/ui/field';
import { Link } from '@/components/ui/link';
import { Menu, menuItemClass } from '@/components/ui/menu';
import { formatPeriod } from '@/lib/analysis/format';
import { daysEnding, type Period } from '@/lib/analysis/periods';

const presets = { '7 days': 7, '28 days': 28, '13 weeks': 91, '52 weeks': 364 };

function FilterMenu({ label, children }: { label: ReactNode; children: ReactNode }): ReactNode {
  return (
    <Menu
      label={
        <>
          {label}
          <ChevronDown className="shrink-0 text-muted" aria-hidden />
        </>
      }
      labelClass={`${buttonClass()} max-w-64`}
      panelClass="left-0 w-max min-w-full max-w-48 wrap-anywhere has-[form]:max-w-80"
    >
      {children}
    </Menu>
  );
}

function Choice({ address, change, children }: { address: Address; change: Query; children: ReactNode }): ReactNode {
  const isCurrent = Object.entries(change).every(([name, value]) => address.query[name] === value);
  return (
    <Link href={hrefOf(address, { ...change, cursor: undefined })} aria-current={isCurrent} className={menuItemClass}>
      {children}
    </Link>
  );
}

export function PeriodFilter({
  address,
  period,
  lastDay,
}: {
  address: Address;
  period: Period;
  lastDay: string;
}): ReactNode {
  return (
    <FilterMenu
      label={
        <>
          <CalendarDays className="text-muted" aria-hidden />
          <span className="sr-only">Period:</span> {formatPeriod(period)}
        </>
      }
    >
      {Object.entries(presets).map(([name, days]) => (
        <Choice key={name} address={address} change={{ ...daysEnding(lastDay, days) }}>
          The latest {name}
        </Choice>
      ))}
      <Form
        key={formatPeriod(period)}
        action={address.path}
        className="mt-1 grid grid-cols-2 gap-2 border-t p-2 text-[13px]"
      >
        <KeptQuery query={{ ...address.query, start: undefined, end: undefined, cursor: undefined }} />
        {(['start', 'end'] as const).map((name) => (
          <TextField
            key={name}
            label={name === 'start' ? 'From' : 'To'}
            type="date"
            name={name}
            required
            defaultValue={period[name]}
          />
        ))}
        <Button type="submit" className="col-span-2">
          Show this period
        </Button>
      </Form>
    </FilterMenu>
  );
}

/** Sets one field of the address. The first option is the one that holds without it. */
export function ChoiceFilter({
  address,
  name,
  options,
}: {
  address: Address;
  name: string;
  options: [value: string | undefined, label: string][];
}): ReactNode {
  const [, current] = options.find(([value]) => value === address.query[name]) ?? options[0]!;
  return (
    <FilterMenu label={<span className="truncate">{current}</span>}>
      {options.map(([value, label]) => (
        <Choice key={value ?? ''} address={address} change={{ [name]: value }}>
          {label}
        </Choice>
      ))}
    </FilterMenu>
  );
}

import { CalendarDays, ChevronDown } from 'lucide-react';
import Form from 'next/form';
import type { ReactNode } from 'react';
import { Button, buttonClass } from '@/components/ui/button';
import { TextField } from '@/components/ui/field';
import { Link } from '@/components/ui/link';
import { Menu, menuItemClass } from '@/components/ui/menu';
import { formatPeriod } from '@/lib/analysis/format';
import { daysEnding, samePeriod, type Comparison, type Period } from '@/lib/analysis/periods';
import { hrefOf, noView, type Address, type Query } from './address';
import { KeptQuery } from './kept-query';

interface Props {
  address: Address;
  period: Period;
  comparison: Comparison;
  /** The last complete day, where some data is daily. */
  lastDay: string | null;
}

// Whole weeks, so that a comparison holds the same weekdays.
const presets = { 'Last 7 days': 7, 'Last 28 days': 28, 'Last 13 weeks': 91, 'Last 52 weeks': 364 };
const comparisons = { previous: 'The period before', year: 'The year before' };

export function RangePicker({ address, period, comparison, lastDay }: Props): ReactNode {
  const others = { ...address.query, ...noView, cursor: undefined };
  const compare = comparison === 'year' ? comparison : undefined;
  const choice = (label: string, view: Query, isCurrent: boolean): ReactNode => (
    <Link
      key={label}
      href={hrefOf({ path: address.path, query: others }, view)}
      aria-current={isCurrent}
      className={menuItemClass}
    >
      {label}
    </Link>
  );
  const label = (
    <>
      <CalendarDays className="text-muted" aria-hidden />
      <span className="sr-only">Period:</span> {formatPeriod(period)}
      <ChevronDown className="text-muted" aria-hidden />
    </>
  );
  return (
    <Menu
      label={label}
      labelClass={buttonClass()}
      panelClass="left-0 w-80 max-w-[calc(100vw-2rem)] sm:right-0 sm:left-auto"
    >
      {choice(
        'The latest period',
        {},
        Object.keys(noView).every((name) => !address.query[name]),
      )}
      {lastDay &&
        Object.entries(presets).map(([name, days]) => {
          const range = daysEnding(lastDay, days);
          return choice(name, { ...range, compare }, Boolean(address.query.start) && samePeriod(range, period));
        })}
      <p className="mt-1 border-t px-2 pt-2 text-xs text-muted">Compare with</p>
      {Object.entries(comparisons).map(([value, name]) =>
        choice(name, { start: period.start, end: period.end, compare: value }, value === comparison),
      )}
      <Form
        key={formatPeriod(period)}
        action={address.path}
        className="mt-1 grid grid-cols-2 gap-2 border-t p-2 text-[13px]"
      >
        <KeptQuery query={{ ...others, compare }} />
        <TextField label="From" type="date" name="start" required defaultValue={period.start} />
        <TextField label="To" type="date" name="end" required defaultValue={period.end} />
        <Button type="submit" className="col-span-2">
          Show this period
        </Button>
      </Form>
    </Menu>
  );
}

import { CalendarDays, ChevronDown } from 'lucide-react';
import Form from 'next/form';
import type { ReactNode } from 'react';
import { Button, buttonClass } from '@/components/ui/button';
import { TextField } from '@/components/ui/field';
import { Link } from '@/components/ui/link';
import { Menu, menuItemClass } from '@/components/ui/menu';
import { formatPeriod } from '@/lib/analysis/format';
import type { PeriodChoice } from '@/lib/analysis/period-choices';
import { samePeriod, type Comparison, type Period } from '@/lib/analysis/periods';
import { hrefOf, noView, type Address, type Query } from './address';
import { KeptQuery } from './kept-query';

interface Props {
  address: Address;
  period: Period;
  comparison: Comparison;
  choices: PeriodChoice[];
}

const comparisons = { previous: 'The period before', year: 'The year before' };

function Group({ title, columns, children }: { title: string; columns: 1 | 2; children: ReactNode[] }): ReactNode {
  if (children.length === 0) return null;
  return (
    <div role="group" aria-label={title} className="mt-1 border-t">
      <p className="px-2 pt-2 text-xs text-muted">{title}</p>
      <div className={columns === 2 ? 'grid grid-cols-2' : undefined}>{children}</div>
    </div>
  );
}

export function RangePicker({ address, period, comparison, choices }: Props): ReactNode {
  const others = { ...address.query, ...noView, cursor: undefined };
  const compare = comparison === 'year' ? comparison : undefined;
  const choice = (label: string, view: Query, isCurrent: boolean, aside?: string): ReactNode => (
    <Link
      key={label}
      href={hrefOf({ path: address.path, query: others }, view)}
      aria-current={isCurrent}
      className={menuItemClass}
    >
      <span>
        {label}
        {aside && <span className="block text-xs font-normal text-muted">{aside}</span>}
      </span>
    </Link>
  );
  const offered = (...kinds: PeriodChoice['kind'][]): ReactNode[] =>
    choices
      .filter(({ kind }) => kinds.includes(kind))
      .map(({ kind, name, start, end, previous }) =>
        choice(
          name,
          // An import is compared with its own other period.
          { start, end, compare: kind === 'imported' ? undefined : compare },
          Boolean(address.query.start) && samePeriod({ start, end }, period),
          previous ? `against ${formatPeriod(previous)}` : undefined,
        ),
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
        'The default period',
        {},
        Object.keys(noView).every((name) => !address.query[name]),
      )}
      <div className="grid grid-cols-2">{offered('recent')}</div>
      <Group title="Months and quarters" columns={2}>
        {offered('month', 'quarter')}
      </Group>
      <Group title="Imported periods" columns={1}>
        {offered('imported')}
      </Group>
      <Group title="Compare with" columns={2}>
        {Object.entries(comparisons).map(([value, name]) =>
          choice(name, { start: period.start, end: period.end, compare: value }, value === comparison),
        )}
      </Group>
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

import type { ReactNode } from 'react';
import { hrefOf, type Address } from '@/components/report/address';
import { Link } from '@/components/ui/link';
import { causeLabels, type Cause } from '@/lib/traffic/pure/diagnosis/causes';
import type { Diagnosis, Driver, SegmentChange } from '@/lib/traffic/pure/diagnosis/diagnosis';
import { SignedClicks } from './signed';

interface Mover {
  name: string;
  value: number;
  href?: string;
}

const SHOWN = 8;

function Movers({ title, movers }: { title: string; movers: Mover[] }): ReactNode {
  const shown = movers
    .filter(({ value }) => Math.round(value) !== 0)
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value))
    .slice(0, SHOWN);
  if (movers.length === 0) return null;
  return (
    <section aria-label={title} className="min-w-0">
      <h4 className="mb-1.5 text-xs font-medium text-muted">{title}</h4>
      <ul className="grid grid-cols-1 gap-0.5 text-[13px]">
        {shown.map(({ name, value, href }) => (
          <li key={name} className="relative flex justify-between gap-3 px-1.5 py-1">
            <span
              aria-hidden
              className={`absolute inset-y-0 left-0 rounded ${value > 0 ? 'bg-good/8' : 'bg-bad/8'}`}
              style={{ width: `${Math.abs(value / shown[0]!.value) * 100}%` }}
            />
            <span title={name} className="relative truncate">
              {href ? (
                <Link href={href} className="hover:text-accent hover:underline">
                  {name}
                </Link>
              ) : (
                name
              )}
            </span>
            <span className="relative">
              <SignedClicks value={value} />
            </span>
          </li>
        ))}
        {shown.length === 0 && <li className="px-1.5 py-1 text-muted">None</li>}
      </ul>
    </section>
  );
}

/** What is behind one cause, or behind the whole change. Each cluster, page and query opens its own diagnosis. */
export function Drivers({
  diagnosis,
  cause,
  address,
}: {
  diagnosis: Diagnosis;
  cause?: Cause;
  address: Address;
}): ReactNode {
  const { drivers, devices, countries } = diagnosis;
  const { cluster, page, query } = address.query;
  const unscoped = { cluster: undefined, page: undefined, query: undefined, queryCluster: undefined };
  const movers = (own: Driver[], scope?: string): Mover[] =>
    own.map(({ id, name, change, parts }) => ({
      name,
      value: cause ? parts[cause] : change,
      href: scope && hrefOf(address, { ...unscoped, [scope]: id }),
    }));
  const segments = (own: SegmentChange[]): Mover[] =>
    cause ? [] : own.map(({ name, before, now }) => ({ name, value: now - before }));
  if ([...Object.values(drivers), devices, countries].every((own) => own.length === 0)) return null;
  return (
    <div className="border-t p-4">
      <h3 className="mb-3 font-semibold">{cause ? `Behind “${causeLabels[cause]}”` : 'Behind the whole change'}</h3>
      <div className="grid grid-cols-1 gap-x-8 gap-y-5 md:grid-cols-3">
        {!cluster && !page && <Movers title="Clusters" movers={movers(drivers.clusters, 'cluster')} />}
        {!page && <Movers title="Pages" movers={movers(drivers.pages, 'page')} />}
        {!query && <Movers title="Queries" movers={movers(drivers.queries, 'query')} />}
        {!query && cause !== 'withheld' && <Movers title="Brand and non-brand" movers={movers(drivers.brand)} />}
        <Movers title="Devices" movers={segments(devices)} />
        <Movers title="Countries" movers={segments(countries)} />
      </div>
    </div>
  );
}

import { normalizeHost } from '@/lib/analysis/urls';
import { ask, excerpt } from '@/lib/data/reader/faults';
import type { Table } from '@/lib/data/reader/types';

/** Search Console names its download after the property. */
const PROPERTY_IN_NAME = /(?:^|\/)(?:https?___)?([a-z\d-]+(?:\.[a-z\d-]+)+)(?:_[^/]{0,200})?-Performance-on-/i;

function isRelated(host: string, siteHost: string): boolean {
  const [a, b] = [host, siteHost].map((name) => name.replace(/:\d+$/, '')) as [string, string];
  return a === b || a.endsWith(`.${b}`) || b.endsWith(`.${a}`);
}

/** Asks before storing a table whose rows mostly belong to another domain. */
export function checkDomain(tables: Table[], siteHost: string): void {
  for (const { file, container, hosts } of tables) {
    const hasAddresses = tables.some((table) => table.container === container && table.hosts.size > 0);
    const property = hasAddresses ? undefined : PROPERTY_IN_NAME.exec(file)?.[1];
    const counts: [string, number][] = property ? [[normalizeHost(property), 1]] : [...hosts];
    const foreign = counts.filter(([host]) => !isRelated(host, siteHost)).sort((a, b) => b[1] - a[1]);
    const rowsOf = (some: typeof counts): number => some.reduce((sum, [, rows]) => sum + rows, 0);
    if (rowsOf(foreign) * 2 <= rowsOf(counts)) continue;
    const host = excerpt(foreign[0]![0], 100);
    throw ask(
      { type: 'domain', file, host, siteHost },
      `${file} is about ${host}, but this site is ${siteHost}. To import it all the same, set allowOtherDomain to true.`,
    );
  }
}

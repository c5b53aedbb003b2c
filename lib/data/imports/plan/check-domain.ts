import { isRelatedHost, judgeHost, type SiteScope } from '@/lib/analysis/site-scope';
import { normalizeHost } from '@/lib/analysis/urls';
import { ask, excerpt } from '@/lib/data/reader/faults';
import type { Table } from '@/lib/data/reader/types';

/** Search Console names its download after the property. */
const PROPERTY_IN_NAME =
  /(?:^|\/)(?:https?___)?([a-z\d-]+(?:\.[a-z\d-]+)+)(?:_[^/]{0,200})?-(?:Performance-on|Coverage)-/i;

/** The host that an export is named after, unless the name goes on to a folder. */
export function wholeHostInName({ file }: Table): string | undefined {
  const [name, host] = PROPERTY_IN_NAME.exec(file) ?? [];
  return host && /^_?-Performance/i.test(name!.slice(name!.indexOf(host) + host.length))
    ? normalizeHost(host)
    : undefined;
}

/** Asks before storing a table whose rows mostly belong to another domain. */
export function checkDomain(tables: Pick<Table, 'file' | 'container' | 'hosts'>[], scope: SiteScope): void {
  const siteHost = scope.host;
  for (const { file, container, hosts } of tables) {
    const hasAddresses = tables.some((table) => table.container === container && table.hosts.size > 0);
    const property = hasAddresses ? undefined : PROPERTY_IN_NAME.exec(file)?.[1];
    const all: [string, number][] = property ? [[normalizeHost(property), 1]] : [...hosts];
    // Previews and the like may have many rows, but say nothing of which site a file is about, unless it has no other.
    const live = all.filter(([host]) => !['local', 'preview', 'proxy'].includes(judgeHost(scope, host)));
    const counts = live.length > 0 ? live : all;
    const foreign = counts
      .filter(([host]) => !isRelatedHost(host, siteHost) && !scope.includedHosts.includes(host))
      .sort((a, b) => b[1] - a[1]);
    const rowsOf = (some: typeof counts): number => some.reduce((sum, [, rows]) => sum + rows, 0);
    if (rowsOf(foreign) * 2 <= rowsOf(counts)) continue;
    const host = excerpt(foreign[0]![0], 100);
    throw ask(
      { type: 'domain', file, host, siteHost },
      `${file} is about ${host}, but this site is ${siteHost}. To import it all the same, set allowOtherDomain to true.`,
    );
  }
}

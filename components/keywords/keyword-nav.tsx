import Link from 'next/link';
import type { ReactNode } from 'react';
import { hrefOf, type Address } from '@/components/report/address';
import { formatCount } from '@/lib/analysis/format';
import type { RunSummary } from '@/lib/keywords/find-run';

export const sections = {
  '': 'Topics',
  '/page-map': 'Page map',
  '/gaps': 'Gaps',
  '/conflicts': 'Conflicts',
  '/communities': 'Communities',
  '/roadmap': 'Roadmap',
  '/dictionary': 'Dictionary',
  '/runs': 'Runs',
};

export type Section = keyof typeof sections;

/** A place under the Keywords tab, staying with the run that `home` names. */
export function keywordHref(home: Address, path: string): string {
  return hrefOf({ ...home, path: home.path + path });
}

export function KeywordNav({
  home,
  current,
  counts,
}: {
  home: Address;
  current: Section;
  counts?: RunSummary['counts'];
}): ReactNode {
  const tallies: Record<string, number | undefined> = {
    '': counts?.topics,
    '/gaps': counts?.gap,
    '/conflicts': counts?.conflicts,
    '/communities': counts?.communities,
  };
  return (
    <nav
      aria-label="Keywords"
      className="flex flex-wrap gap-0.5 justify-self-start rounded-md bg-sunken p-0.5 text-[13px] print:hidden"
    >
      {Object.entries(sections).map(([path, label]) => (
        <Link
          key={path}
          href={keywordHref(home, path)}
          prefetch={false}
          aria-current={path === current ? 'page' : undefined}
          className="rounded px-2.5 py-1.5 font-medium text-muted hover:text-ink aria-[current]:bg-surface aria-[current]:text-ink aria-[current]:shadow-xs"
        >
          {label}
          {tallies[path] !== undefined && (
            <span className="ml-1.5 font-normal text-muted tabular-nums">{formatCount(tallies[path])}</span>
          )}
        </Link>
      ))}
    </nav>
  );
}

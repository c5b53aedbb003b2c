import type { ReactNode } from 'react';
import { PriorityBadge } from '@/components/briefing/passage';
import { Sparkline } from '@/components/chart/sparkline';
import { Change } from '@/components/report/change';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { formatCount, formatDate, formatPeriod } from '@/lib/analysis/format';
import type { PortfolioSite } from '@/lib/agency/portfolio/get-portfolio';
import type { AnalysisSummary } from '@/lib/agency/portfolio/site-summary';

export const portfolioColumns =
  'md:grid-cols-[minmax(0,2fr)_17rem_minmax(0,3fr)] lg:grid-cols-[minmax(0,2fr)_17rem_minmax(0,3fr)_12rem]';

function Traffic({ analysis }: { analysis: AnalysisSummary }): ReactNode {
  const { metric, value, previous, change, sparkline } = analysis;
  const figures = { [metric]: value, previous: { [metric]: previous }, change: { [metric]: change } };
  return (
    <div className="flex items-center justify-between gap-3 md:pr-4">
      <p className="tabular-nums">
        <span className="font-semibold">{formatCount(value)}</span>{' '}
        {metric !== 'clicks' && <span className="text-xs text-muted">{metric} </span>}
        {analysis.level === 'page' && <span className="text-xs text-muted">to pages </span>}
        <Change figures={figures} metric={metric} />
        <span className="block text-xs text-muted">{formatPeriod(analysis)}</span>
      </p>
      <Sparkline values={sparkline} label={`The ${metric} over ${formatPeriod(analysis)}`} />
    </div>
  );
}

function Health({ site: { standing, sources } }: { site: PortfolioSite }): ReactNode {
  const oldest =
    sources.find(({ isStale }) => isStale) ?? sources.toSorted((a, b) => a.through.localeCompare(b.through))[0];
  const [dot, state] =
    standing === 'disconnected'
      ? ['bg-bad', 'Connection needs attention']
      : !oldest
        ? ['bg-edge', 'No data yet']
        : oldest.isStale
          ? ['bg-caution', `${oldest.source} is behind`]
          : ['bg-good', 'Up to date'];
  return (
    <p className="flex items-baseline gap-x-1.5 text-[13px] md:max-lg:col-span-full">
      <span aria-hidden className={`size-2 shrink-0 rounded-full ${dot}`} />
      <span>
        {state} {oldest && <span className="text-xs text-muted lg:block">Through {formatDate(oldest.through)}</span>}
      </span>
    </p>
  );
}

export function PortfolioRow({ site }: { site: PortfolioSite }): ReactNode {
  const { id, name, host, isSample, analysis, sources } = site;
  const instead = analysis
    ? 'Nothing stands out'
    : sources.length > 0
      ? 'Not analyzed yet'
      : 'Waiting for its first data';
  return (
    <li
      className={`relative grid grid-cols-1 items-center gap-x-4 gap-y-2 border-t px-4 py-3 hover:bg-sunken/60 ${portfolioColumns}`}
    >
      <div className="min-w-0">
        <p className="flex items-center gap-2">
          <Link href={`/sites/${id}`} className="truncate font-medium after:absolute after:inset-0">
            {name}
          </Link>
          {isSample && <Badge tone="warn">Sample</Badge>}
        </p>
        <p className="truncate text-xs text-muted">{host}</p>
      </div>
      {analysis ? <Traffic analysis={analysis} /> : <span className="max-md:hidden" />}
      {analysis?.finding ? (
        <p className="line-clamp-2 text-[13px] leading-relaxed wrap-anywhere">
          <PriorityBadge priority={analysis.finding.priority} /> {analysis.finding.title}
        </p>
      ) : (
        <p className="text-[13px] text-muted">{instead}</p>
      )}
      <Health site={site} />
    </li>
  );
}

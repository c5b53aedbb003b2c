import { ArrowLeft } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { controlClass } from '@/components/ui/field';
import { Notice } from '@/components/ui/notice';
import type { Metric } from '@/lib/analysis/figures';
import { hasFigure, tableMetrics } from '@/lib/analysis/metric-display';
import { coverageOf } from '@/lib/analysis/report';
import { leadMetric, sortRows, type Sorting } from '@/lib/analysis/sorting';
import { otherPeriod, reconciliationText, rowsOf } from './cluster-rows';
import { host } from './host';
import { Frame, Switch } from './parts';
import { SortableTable } from './sortable-table';
import { startView, type ViewProps } from './start-view';
import { usePerformance, type Browsing, type Performance } from './use-performance';

const searchable = (text: string): string => text.normalize('NFC').toLowerCase().trim();

/** It starts in the order that the model asked for. */
function useSorting(lead: Metric, asked: unknown) {
  const [sort, setSort] = useState(lead);
  const [isRising, setRising] = useState(asked === 'asc' || asked === 'loss');
  const [basis, setBasis] = useState<'value' | 'change'>(asked === 'gain' || asked === 'loss' ? 'change' : 'value');
  const orders = { value: ['desc', 'asc'], change: ['gain', 'loss'] } as const;
  const sorting: Sorting = { sort, order: orders[basis][isRising ? 1 : 0] };
  function onSort(metric: Metric): void {
    setRising(metric === sort ? !isRising : metric === 'position');
    setSort(metric);
  }
  return { sorting, onSort, basis, setBasis };
}

function Listing({ answer, args, busy, error, back, openCluster, showMore }: Browsing): ReactNode {
  const canCall = Boolean(host.getHostCapabilities()?.serverTools);
  const { rows, total } = rowsOf(answer, canCall ? openCluster : null);
  const lead = leadMetric(...rows);
  const { sorting, onSort, basis, setBasis } = useSorting(lead, args.order);
  const [filter, setFilter] = useState('');
  const kind = answer.pages ? 'pages' : 'clusters';
  const metrics = tableMetrics.filter((metric) =>
    (answer.pages ? rows : [...rows, total]).some((row) => hasFigure(row, metric)),
  );
  const shown = sortRows(rows, sorting).filter(({ name }) => searchable(name).includes(searchable(filter)));
  const footnote = [
    shown.length === 0 && `No ${kind} match “${filter}”.`,
    !answer.pages &&
      answer.clusters.length === 0 &&
      'This site has no clusters yet. Ask the assistant to suggest some.',
    answer.nextCursor && `More ${kind} follow. Sorting and filtering cover only those shown.`,
    !answer.pages && reconciliationText(answer),
  ].filter(Boolean);
  return (
    <Frame
      title={answer.pages ? `${total.name} on ${answer.site.name}` : `Clusters of ${answer.site.name}`}
      period={answer}
      previous={coverageOf(answer.coverage, lead, 'page')?.previous}
      notes={answer.notes}
      actions={
        back && (
          <Button icon={<ArrowLeft aria-hidden />} disabled={busy} onClick={back}>
            All clusters
          </Button>
        )
      }
    >
      {metrics.length === 0 ? (
        <EmptyState title="No figures for this period">
          {answer.pages
            ? 'No page in this cluster had any traffic.'
            : 'Ask about other dates, or add data in Pagetide.'}
        </EmptyState>
      ) : (
        <div aria-busy={busy} className="grid grid-cols-1 gap-3 aria-busy:opacity-60">
          <div className="flex flex-wrap items-center gap-2 px-4">
            <input
              type="search"
              aria-label={`Filter ${kind}`}
              placeholder={`Filter ${kind}`}
              value={filter}
              onChange={({ target }) => setFilter(target.value)}
              className={`min-w-0 flex-1 basis-40 ${controlClass}`}
            />
            <Switch
              label="Sort by"
              value={basis}
              onChange={setBasis}
              choices={[
                ['value', 'Sort by value'],
                ['change', 'By change'],
              ]}
            />
          </div>
          {error && (
            <div className="px-4">
              <Notice tone="bad">{error}</Notice>
            </div>
          )}
          <SortableTable
            heading={answer.pages ? 'Page' : 'Cluster'}
            rows={shown}
            currency={answer.currency}
            periodOf={(metric) => otherPeriod(answer, metric)}
            {...{ metrics, total, sorting, onSort }}
          />
          <div className="flex items-center justify-between gap-3 px-4 empty:hidden">
            {footnote.length > 0 && <p className="text-xs text-muted wrap-anywhere">{footnote.join(' ')}</p>}
            {answer.nextCursor && canCall && (
              <Button busy={busy} onClick={showMore}>
                Show more
              </Button>
            )}
          </div>
        </div>
      )}
    </Frame>
  );
}

function ClustersView(first: ViewProps<Performance>): ReactNode {
  const browsing = usePerformance(first);
  // The key keeps a filter for clusters from hiding one cluster's pages.
  return <Listing key={String(browsing.args.cluster)} {...browsing} />;
}

startView(ClustersView, 'Loading the clusters…');

import { dimensions, type Dimension } from '@/lib/analysis/segments';
import { isSearchDataset, segmentedDatasets, type Dataset } from '@/lib/analysis/slices';
import { hasAny } from '@/lib/data/reader/fields';
import type { Table } from '@/lib/data/reader/types';
import type { Fact, Use } from './write';

/** A table of one period by device and country has no use as site totals, yet its rows are the site's. */
function asSiteTotals(devices: Use): Use {
  const toFact: Use['toFact'] = (row) => ({ ...devices.toFact(row), term: undefined });
  return { ...devices, dataset: 'searchSite', toFact };
}

/** Each use takes time and room, so none is split where a filter can get the same answer from another. */
function usesToSplit({ kind }: Table, uses: Use[], splitBy: Dimension[]): Use[] {
  const useAs = (wanted: Dataset): Use | undefined => uses.find(({ dataset }) => dataset === wanted);
  if (kind === 'searchQueryPages') return uses.filter(({ isSummed }) => !isSummed);
  if (kind === 'searchDevices' || kind === 'searchCountries') {
    const devices = useAs('searchDevices');
    if (splitBy.length === 1 || !devices) return [];
    return [useAs('searchSite') ?? asSiteTotals(devices)];
  }
  // A total row has no segment. The rows beside it add up to the site only where each session stands in one.
  return uses.filter(({ onlyRow }) => !onlyRow || kind === 'analyticsSite');
}

/** The further uses that keep a table's country, device and channel. Only a filter reads them. */
export function segmentUses(table: Table, uses: Use[]): Use[] {
  const isSearch = uses.some(({ dataset }) => isSearchDataset(dataset));
  const splitBy = dimensions.filter((name) => hasAny(table.columns, name) && !(isSearch && name === 'channel'));
  if (splitBy.length === 0) return [];
  return usesToSplit(table, uses, splitBy).flatMap(({ onlyRow, ...use }) => {
    const dataset = segmentedDatasets.find((name) => name === `${use.dataset}BySegment`);
    const toFact: Use['toFact'] = (row) => {
      const fact: Fact | null = use.toFact(row);
      if (fact) for (const name of splitBy) fact[name] = row[name];
      return fact;
    };
    return dataset ? { ...use, dataset, splitBy, toFact } : [];
  });
}

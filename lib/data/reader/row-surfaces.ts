import type { Surface } from '@/lib/analysis/slices';
import { sameSurface } from '@/lib/analysis/surfaces';
import { engineNamed, searchTypeNamed } from './languages/vocabulary';
import type { Table } from './types';

/** What a row says of its own search engine and search type, as one key. */
export function labelOf(engine = '', searchType = ''): string {
  return `${engine.trim()}\t${searchType.trim()}`;
}

/** What each label in a table's rows stands for. Null for an engine or a type that Pagetide keeps no figures of. */
export function surfacesByLabel({ surface, rowLabels }: Table): Map<string, Surface | null> {
  const labels = rowLabels.size > 0 ? [...rowLabels] : [labelOf()];
  return new Map(
    labels.map((label) => {
      const [engine, type] = label.split('\t') as [string, string];
      const provider = engine ? engineNamed(engine) : surface.provider;
      const searchType = type ? (searchTypeNamed(type) ?? (labels.length === 1 ? 'other' : null)) : surface.searchType;
      return [label, provider && (searchType || !type) ? { provider, searchType } : null];
    }),
  );
}

/** One, unless a column of the table names several engines or search types. */
export function surfacesOf(table: Table): Surface[] {
  const known = [...surfacesByLabel(table).values()].filter((surface) => surface !== null);
  return known.filter((surface, index) => known.findIndex((other) => sameSurface(surface, other)) === index);
}

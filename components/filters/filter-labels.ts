import { countryLabel, deviceLabel, engineLabels, type FilterName, type SearchEngine } from '@/lib/analysis/filter';

export const searchTypeLabels: Record<string, string> = {
  web: 'Web',
  image: 'Images',
  video: 'Video',
  news: 'News tab',
  discover: 'Discover',
  googleNews: 'Google News',
  other: 'Other',
};

export const brandLabels: Record<string, string> = { true: 'Brand', false: 'Non-brand' };

export const filterLabels: Record<FilterName | 'segment', string> = {
  country: 'Country',
  device: 'Device',
  provider: 'Search engine',
  searchType: 'Search type',
  brand: 'Queries',
  cluster: 'Cluster',
  pageMatch: 'Page matches',
  queryMatch: 'Query matches',
  channel: 'Channel',
  segment: 'Segment',
};

/** A country must be given by its two-letter code. */
export function valueLabel(name: string, value: string): string {
  if (name === 'country') return countryLabel(value);
  if (name === 'device') return deviceLabel(value.toLowerCase());
  if (name === 'provider') return engineLabels[value.toLowerCase() as SearchEngine] ?? value;
  if (name === 'searchType') return searchTypeLabels[value] ?? value;
  return name === 'brand' ? (brandLabels[value] ?? value) : value;
}

import { appendFileSync } from 'node:fs';
import { transaction } from '@/db/connection';
import { dimensions } from '@/lib/analysis/segments';
import { isSearchDataset, isSegmented } from '@/lib/analysis/slices';
import { NameBook } from '@/lib/data/facts/name-book';
import { writeFacts } from '@/lib/data/facts/write-facts';
import { timed } from '../measure';
import { CLUSTERS, datasetsOf, DAYS, generateDays, segmentedDatasetsOf } from './generate';

const splitOf = (dataset) =>
  isSegmented(dataset) && (isSearchDataset(dataset) ? ['country', 'device'] : [...dimensions]);

/** Where the country and device of each line of a file of rows are written. */
export const segmentsFile = (csvFile) => `${csvFile}.segments`;

function appendRows(csvFile, { date, rows }) {
  const line = ({ query, page, clicks, impressions, positionSum }) =>
    `1,${date},${query},${page},${clicks},${impressions},${positionSum / impressions}\n`;
  appendFileSync(csvFile, rows.map(line).join(''));
  appendFileSync(segmentsFile(csvFile), rows.map(({ country, device }) => `${country},${device}\n`).join(''));
}

/**
 * Stores a generated site as a sync does, a day at a time, and writes its query-and-page rows to a CSV file for the
 * yardsticks. Gives the time spent storing those rows, which come first and so pay for every new name.
 */
export async function fillSite(api, site, { size, days = DAYS, csvFile = undefined, isBySegment = false }) {
  const names = new NameBook(site);
  const write = (tx, dataset, rows) =>
    writeFacts(tx, site, { dataset, origin: 'sync', rows, splitBy: splitOf(dataset) || undefined }, names);
  let storing = 0;
  for (const day of generateDays(size, days)) {
    const { searchQueryPages, ...others } = datasetsOf(day);
    storing += await timed(() => transaction((tx) => write(tx, 'searchQueryPages', searchQueryPages)));
    if (isBySegment) Object.assign(others, segmentedDatasetsOf(day));
    await transaction(async (tx) => {
      for (const [dataset, rows] of Object.entries(others)) await write(tx, dataset, rows);
    });
    if (csvFile) appendRows(csvFile, day);
  }
  const clusters = Array.from({ length: CLUSTERS }, (_, n) => ({
    name: `Section ${n}`,
    patterns: [`/section-${n}/*`],
  }));
  await api.post(`/sites/${site.id}/clusters/bulk`, { clusters });
  return storing;
}

import { appendFileSync } from 'node:fs';
import { transaction } from '@/db/connection';
import { NameBook } from '@/lib/data/facts/name-book';
import { writeFacts } from '@/lib/data/facts/write-facts';
import { timed } from '../measure';
import { CLUSTERS, datasetsOf, generateDays } from './generate';

/**
 * Stores a generated site as a sync does, a day at a time, and writes its query-and-page rows to a CSV file for the
 * yardsticks. Gives the time spent storing those rows, which come first and so pay for every new name.
 */
export async function fillSite(api, site, size, csvFile = undefined) {
  const names = new NameBook(site);
  let storing = 0;
  for (const day of generateDays(size)) {
    const { searchQueryPages, ...others } = datasetsOf(day);
    const write = (tx, dataset, rows) => writeFacts(tx, site, { dataset, origin: 'sync', rows }, names);
    storing += await timed(() => transaction((tx) => write(tx, 'searchQueryPages', searchQueryPages)));
    await transaction(async (tx) => {
      for (const [dataset, rows] of Object.entries(others)) await write(tx, dataset, rows);
    });
    const line = ({ query, page, clicks, impressions, positionSum }) =>
      `1,${day.date},${query},${page},${clicks},${impressions},${positionSum / impressions}\n`;
    if (csvFile) appendFileSync(csvFile, day.rows.map(line).join(''));
  }
  const clusters = Array.from({ length: CLUSTERS }, (_, n) => ({
    name: `Section ${n}`,
    patterns: [`/section-${n}/*`],
  }));
  await api.post(`/sites/${site.id}/clusters/bulk`, { clusters });
  return storing;
}

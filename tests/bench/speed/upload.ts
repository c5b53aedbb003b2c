import assert from 'node:assert/strict';
import { appendFileSync, openAsBlob, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { addDays } from '@/lib/analysis/periods';
import { inspectFiles } from '@/lib/data/reader/inspect-files';
import { timed } from '../measure';
import { DAYS, generateDays, pathOf, queryOf } from './generate';
import { jobTime } from './measures';

const DAYS_UPLOADED = 40;

/** The first days of the large site, whose queries recur. Bare paths keep the file within an upload's limit. */
export function* siteLines(size) {
  for (const { date, rows } of generateDays(size, DAYS.slice(0, DAYS_UPLOADED))) {
    yield rows.map(({ page, query, clicks, impressions, positionSum }) => {
      const rates = [(clicks / impressions).toFixed(2), (positionSum / impressions).toFixed(2)];
      return `${date},${pathOf(page)},${queryOf(query)},${clicks},${impressions},${rates}\n`;
    });
  }
}

/** As many rows as `npm run bench:reader` has them. No query comes twice, so each row also adds a name. */
export function* newQueryLines(size) {
  for (let from = 0; from < size * DAYS_UPLOADED; from += 5000) {
    const date = addDays('2025-01-01', from / 5000);
    yield Array.from({ length: 5000 }, (_, index) => {
      const [row, clicks, impressions] = [from + index, index % 40, 40 + ((index * 7) % 3000)];
      const query = row % 50 === 0 ? `"café, tent ${row}"` : `best tent ${row}`;
      const rates = [(clicks / impressions).toFixed(4), (1 + (row % 900) / 10).toFixed(2)];
      return `${date},https://example.com/blog/post-${row % 20_011},${query},${clicks},${impressions},${rates}\n`;
    });
  }
}

/** The time of `pagetide inspect`'s pass over a file, and that of the job which reads, checks and stores its upload. */
export async function uploadTimes(api, folder, batches) {
  const file = path.join(folder, 'upload.csv');
  writeFileSync(file, 'Date,Page,Query,Clicks,Impressions,CTR,Position\n');
  for (const lines of batches) appendFileSync(file, lines.join(''));
  let table;
  const reading = await timed(
    async () => ([table] = (await inspectFiles([{ name: 'upload.csv', path: file }])).tables),
  );

  const site = `/sites/${(await api.post('/sites', { name: 'Uploaded', url: 'https://example.com' })).id}`;
  const form = new FormData();
  form.append('files', await openAsBlob(file), 'upload.csv');
  const storing = await jobTime(api, await api.post(`${site}/imports`, form));
  const { totals } = await api.get(`${site}/pages?start=${table.start}&end=${table.end}&limit=1`);
  assert.deepEqual([totals.clicks, totals.impressions], [table.totals.clicks, table.totals.impressions]);
  await api.delete(site);
  rmSync(file);
  return { reading, storing };
}

import { database } from '@/db/connection';
import { chooseSlices, isSearchDataset } from '@/lib/analysis/slices';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { inOrderOf, readStored } from '../../support/stored-rows';

const always = { start: '2000-01-01', end: '2099-12-31' };

/** The slices and rows that answer for a dataset, as a report would choose them. */
export async function stored({ site }, dataset, range = always, surface = {}) {
  const slices = chooseSlices(await loadSlices(database(), site, surface), dataset, range);
  const named = (await readStored(site, slices)).map(
    ({ path, term, figures: { engagedSessions: engaged, ...figures } }) => ({
      path,
      term,
      ...figures,
      ...(!isSearchDataset(dataset) && { engaged }),
    }),
  );
  const rows = inOrderOf(named, 'path', 'term');
  const sum = (name, some = rows) => some.reduce((total, row) => total + row[name], 0);
  const notes = [...new Set(slices.flatMap((slice) => slice.notes.map(({ code }) => code)))];
  return { slices, rows, sum, notes };
}

/** Everything an import can leave behind. */
export async function footprint({ site }) {
  const { rows } = await database().$client.query(
    `select data_version as "dataVersion",
       (select count(*)::int from slices where site_key = key) as slices,
       (select count(*)::int from imports where site_id = sites.id) as imports,
       (select count(*)::int from import_chunks join imports on imports.id = import_id where site_id = sites.id) as chunks
     from sites where id = $1`,
    [site.id],
  );
  return rows[0];
}

export const nothing = { dataVersion: 0, slices: 0, imports: 0, chunks: 0 };

import { database } from '@/db/connection';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { readRows } from '@/lib/data/facts/read-rows';

const byBytes = (a, b) =>
  a === b ? 0 : a === null ? 1 : b === null ? -1 : Buffer.compare(Buffer.from(a), Buffer.from(b));

/** Sorts by these text fields, as Postgres would: by bytes, with null last. */
export const inOrderOf = (rows, ...fields) =>
  rows.toSorted((a, b) => fields.map((field) => byBytes(a[field], b[field])).find(Boolean) ?? 0);

/** Every stored row of a site, or of some of its slices, by name. */
export async function readStored(site, slices = undefined) {
  const rows = await Array.fromAsync(readRows(database(), site, slices ?? (await loadSlices(database(), site))));
  return rows.map(({ page, ...row }) => ({
    ...row,
    host: page?.host ?? null,
    path:
      page &&
      (page.spellings.length > 1 || page.spellings[0] === '/'
        ? page.spellings[0]
        : page.spellings[0].replace(/\/$/, '')),
  }));
}

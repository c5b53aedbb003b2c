import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { applyMigrations, migrations } from '@/db/migrate';
import { createDatabase } from '../../support/database';

const BEFORE_SURFACES = 15;
const filtered = { code: 'filtered', message: 'The Search Console export was filtered.' };
const capped = { code: 'capped', message: 'The Search Console Pages table stops at its top 1,000 rows.' };

it('gives stored slices the provider and search type that their import shows', async () => {
  const client = new pg.Client(await createDatabase('template0'));
  await client.connect();
  onTestFinished(() => client.end());
  await applyMigrations(client, migrations()[BEFORE_SURFACES].folderMillis);
  // The rows' owners have no bearing on the migration.
  await client.query('set session_replication_role = replica');
  async function imported(...tables) {
    const id = randomUUID();
    const dates = { start: '2026-11-01', end: '2026-11-28' };
    const summary = { tables: tables.map(([file, dataset]) => ({ file, storedAs: [dataset], ...dates })) };
    await client.query(`insert into imports (id, site_id, status, summary) values ($1, $1, 'done', $2)`, [id, summary]);
    for (const [, dataset, filter = '', notes = filter ? [filtered] : []] of tables)
      await client.query(
        `insert into slices (site_key, dataset, start, "end", origin, import_id, basis, filter, row_count, notes)
         values (1, $1, $2, $3, 'import', $4, $5, $6, 1, $7)`,
        [dataset, dates.start, dates.end, id, filter ? 'filtered' : 'whole', filter, JSON.stringify(notes)],
      );
  }
  await imported(
    ['example.com_PageTrafficReport_2026-11-29.csv', 'searchPages', '', [capped]],
    ['Queries.csv', 'searchQueries'],
  );
  await imported(['Pages.csv', 'searchPages', 'Search type: Discover; Search type: Discover']);
  await imported(['Seiten.csv', 'searchPages', 'Suchtyp: Bild; Land: Österreich']);
  await imported(['Devices.csv', 'searchDevices', 'Search type: Discover or News']);
  await imported(['Pages.csv', 'searchPages', 'Page: +/video/']);
  await imported(['ga.csv', 'analyticsPages']);

  await applyMigrations(client);

  const { rows } = await client.query({
    text: 'select provider, search_type, basis, filter, notes from slices order by id',
    rowMode: 'array',
  });
  expect(rows).toEqual([
    ['bing', 'web', 'whole', '', [{ ...capped, message: expect.stringContaining('The Bing Webmaster Tools Pages') }]],
    ['google', 'web', 'whole', '', []],
    ['google', 'discover', 'whole', '', []],
    ['google', 'image', 'filtered', 'Land: Österreich', [filtered]],
    ['google', 'googleNews', 'whole', '', []],
    ['google', 'web', 'filtered', 'Page: +/video/', [filtered]],
    ['google', null, 'whole', '', []],
  ]);
});

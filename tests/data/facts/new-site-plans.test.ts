import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { database, transaction } from '@/db/connection';
import { openReader } from '@/lib/traffic/downloads/cursor-reader';
import { writeFacts } from '@/lib/data/facts/write-facts';
import { factFiles } from '@/lib/operations/workspace-export/fact-files';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';

withDatabase();

const ROWS = 1500;

const count = `select sum(seq_tup_read + idx_tup_fetch)::int as read from pg_stat_xact_user_tables where relname in ('pages', 'terms')`;

const rowsOn = (day) =>
  Array.from({ length: ROWS }, (_, index) => ({
    start: day,
    end: day,
    page: `/p${index}`,
    term: `q${index}`,
    clicks: 1,
  }));

test('a site that the statistics have never seen looks each name up once', async () => {
  await (await newSite()).write('searchQueryPages', rowsOn('2026-01-01'));
  await database().$client.query('analyze pages, terms');
  const { site } = await newSite();

  for (const day of ['2026-01-01', '2026-01-02']) {
    const namesRead = await transaction(async (tx) => {
      const before = await tx.$client.query(count);
      await writeFacts(tx, site, { dataset: 'searchQueryPages', origin: 'sync', rows: rowsOn(day) });
      return (await tx.$client.query(count)).rows[0].read - before.rows[0].read;
    });
    expect(namesRead).toBeLessThan(ROWS * 20);
  }
});

test('so does its export', async () => {
  const { actor, write } = await newSite();
  await write('searchQueryPages', rowsOn('2026-01-01'));
  const reader = await openReader();
  onTestFinished(reader.close);
  const namesRead = async () => (await reader.db.execute(count)).rows[0].read;
  const before = await namesRead();
  const [file] = Object.values(await factFiles(reader, actor.workspaceId));
  expect((await text(file())).trim().split('\n')).toHaveLength(ROWS + 1);
  expect((await namesRead()) - before).toBeLessThan(ROWS * 20);
});

import { expect, it } from 'vitest';
import { database, transaction } from '@/db/connection';
import { findPageIds } from '@/lib/data/facts/find-pages';
import { setMoves } from '@/lib/data/facts/moves';
import { NameBook } from '@/lib/data/facts/name-book';
import { refold } from '@/lib/data/facts/refold';
import { writeFacts } from '@/lib/data/facts/write-facts';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';

withDatabase();

it('folds a large site’s few new addresses as it would fold them all', async () => {
  const { site } = await newSite();
  const names = new NameBook(site);
  const day = { start: '2026-01-01', end: '2026-01-01' };
  const idsOf = (...addresses) => findPageIds(database(), site, addresses);
  async function write(dataset, ...pages) {
    const rows = pages.map((page) => ({ ...day, page, clicks: 1, views: 1 }));
    await transaction((tx) => writeFacts(tx, site, { dataset, origin: 'import', rows }, names));
    expect((await transaction((tx) => refold(tx, site))).isChanged, pages[0]).toBe(false);
  }
  const threads = Array.from({ length: 2500 }, (_, n) => `/thread.php?t=${n}`);
  await write('searchPages', ...threads, '/a?sort=new', '/Éclair', '/old', '/new', '/');

  await write('searchPages', '/thread.php?t=7&sort=old', '/a?sort=old', '/index.html', 'https://example.org/a');
  await write('analyticsPages', '/éclair', '/A/index.html');
  const [from, to] = await idsOf('/old', '/new');
  await transaction((tx) => setMoves(tx, site, [{ from, to }]));
  for (const page of ['/b', '/new?sort=x', '/old/index.html', '/b?zz=1']) await write('analyticsPages', page);

  expect(await idsOf('/thread.php?t=7&sort=old', '/A/index.html', '/index.html', '/éclair', '/old/index.html')).toEqual(
    await idsOf('/thread.php?t=7', '/a', '/', '/Éclair', '/new'),
  );
  expect(await idsOf('/old', 'https://example.org/a')).toEqual([to, null]);
});

import { describe, expect, it } from 'vitest';
import { database } from '@/db/connection';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { inOrderOf, readStored } from '../../support/stored-rows';

withDatabase();

const march = { start: '2026-03-01', end: '2026-03-31' };
const day = { start: '2026-03-02', end: '2026-03-02' };

async function storedRows(site) {
  const rows = (await readStored(site)).map(({ host, path, term, figures }) => ({ host, path, term, ...figures }));
  return inOrderOf(rows, 'path', 'term');
}

describe('writeFacts', () => {
  it('adds up the spellings of one page and weights their position', async () => {
    const { site, write } = await newSite();
    await write('searchPages', [
      { ...march, page: 'https://www.example.com/caf%C3%A9/', clicks: 1, impressions: 10, position: 2 },
      { ...march, page: 'http://example.com/cafe\u0301?utm_source=x', clicks: 2, impressions: 30, position: 6 },
      { ...march, page: '/café', clicks: 4, impressions: 0, position: 0 },
    ]);
    expect(await storedRows(site)).toEqual([
      { host: 'example.com', path: '/café', term: null, clicks: 7, impressions: 40, position: 5 },
    ]);
  });

  it('takes only clicks from fragments, unless a page has nothing else', async () => {
    const { site, write } = await newSite();
    await write('searchPages', [
      { ...march, page: '/a#one', clicks: 1, impressions: 500, position: 9 },
      { ...march, page: '/a', clicks: 10, impressions: 100, position: 3 },
      { ...march, page: '/b#one', clicks: 2, impressions: 40, position: 7 },
      { ...march, page: '/b#two', clicks: 3, impressions: 60, position: 8 },
    ]);
    expect(await storedRows(site)).toMatchObject([
      { path: '/a', clicks: 11, impressions: 100, position: 3 },
      { path: '/b', clicks: 5, impressions: 60, position: 8 },
    ]);
  });

  it('keeps awkward text whole', async () => {
    const { site, write } = await newSite();
    const longPath = `/${Array.from({ length: 900 }, (_, index) => Math.sin(index).toString(36).slice(-6)).join('')}`;
    await write('searchQueryPages', [
      { ...day, page: longPath, term: '\\N', clicks: 1 },
      { ...day, page: '/%00', term: "it's \n wrapped\t\0", clicks: 2 },
    ]);
    expect(await storedRows(site)).toMatchObject([
      { path: '/%00', term: "it's wrapped", impressions: null },
      { path: longPath, term: '\\N' },
    ]);
  });

  it('replaces a synced day, even with nothing', async () => {
    const { site, write } = await newSite();
    await write('searchSite', [{ ...day, clicks: 5 }], { origin: 'sync' });
    await write('searchSite', [{ ...day, clicks: 7 }], { origin: 'sync' });
    expect(await storedRows(site)).toMatchObject([{ clicks: 7 }]);
    await write('searchSite', [], { origin: 'sync', covers: [day] });
    expect(await storedRows(site)).toEqual([]);
    expect(await loadSlices(database(), site)).toMatchObject([{ ...day, rowCount: 0 }]);
  });

  it('writes nothing when the source fails midway', async () => {
    const { site, write } = await newSite();
    function* failing() {
      for (let index = 0; index < 5000; index++) yield { ...day, page: `/${index}`, clicks: 1 };
      throw new Error('The file broke off');
    }
    await expect(write('searchPages', failing())).rejects.toThrow('The file broke off');
    expect(await loadSlices(database(), site)).toEqual([]);
    await write('searchPages', [{ ...day, page: '/after', clicks: 1 }]);
    expect(await storedRows(site)).toMatchObject([{ path: '/after' }]);
  });
});

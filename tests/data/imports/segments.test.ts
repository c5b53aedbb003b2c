import { describe, expect, it } from 'vitest';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { exportPeriod, file, ga4Report, upload } from '../../support/export-files';

withDatabase({ worker: true });

const table = (name, ...lines) => file(name, lines.join('\n'));

async function imported(...files) {
  const owner = await newSite();
  const { error, result } = await upload(owner, files, exportPeriod);
  expect(error).toBeNull();
  const read = (name, filter) =>
    owner.api.get(`${owner.path}/${name}?${new URLSearchParams({ ...exportPeriod, ...filter })}`);
  return {
    ...owner,
    storedAs: result.tables.map(({ storedAs }) => storedAs.toSorted()),
    total: async (name, filter = {}) => (await read('report', filter)).totals[name],
    listed: async (list, name, filter = {}) => (await read(list, filter)).data.map((row) => row[name]),
  };
}

describe.concurrent('columns for country, device and channel', () => {
  it('are kept from a dump by query and page, which gives the same unfiltered figures', async () => {
    const { total, listed, storedAs } = await imported(
      table(
        'dump.csv',
        'query,page,country,device,clicks,impressions,position',
        'tents,/a,deu,MOBILE,1,10,2',
        'tents,/a,deu,DESKTOP,2,10,2',
        'tents,/a,usa,MOBILE,4,10,2',
        'stoves,/b,deu,MOBILE,8,10,2',
      ),
    );
    const germanPhones = { country: 'DE', device: 'mobile' };
    expect([await total('clicks'), await total('clicks', germanPhones)]).toEqual([15, 9]);
    expect([await listed('pages', 'clicks'), await listed('pages', 'clicks', germanPhones)]).toEqual([
      [8, 7],
      [8, 1],
    ]);
    expect(await listed('queries', 'clicks', { country: 'US' })).toEqual([4]);
    expect(storedAs[0].filter((name) => name.endsWith('BySegment'))).toEqual(['searchQueryPagesBySegment']);
  });

  it('answer only the filters that they name, also beside a richer table of the same pages', async () => {
    const { listed, total, storedAs } = await imported(
      table('all.csv', 'page,clicks,impressions,position', '/a,50,100,2', '/b,20,100,2', '/c,9,100,2'),
      table('countries.csv', 'page,country,clicks,impressions,position', '/a,Germany,3,10,2', '/a,France,5,10,2'),
      table('devices.csv', 'page,device,clicks,impressions,position', '/a,Mobile,6,10,2', '/a,Desktop,7,10,2'),
    );
    expect(storedAs).toEqual([['searchPages'], ['searchPagesBySegment'], ['searchPagesBySegment']]);
    expect(await listed('pages', 'clicks')).toEqual([50, 20, 9]);
    expect(await listed('pages', 'clicks', { country: 'FR' })).toEqual([5]);
    expect(await listed('pages', 'clicks', { device: 'mobile' })).toEqual([6]);
    expect(await total('clicks', { country: 'FR', device: 'mobile' })).toBeNull();
  });

  it('give totals for a country and a device at once', async () => {
    const { total } = await imported(
      table('pages.csv', 'page,clicks,impressions,position', '/a,7,30,2'),
      table(
        'a.csv',
        'country,device,clicks,impressions,position',
        'deu,MOBILE,1,10,2',
        'deu,TABLET,2,10,2',
        'fra,MOBILE,4,10,2',
      ),
    );
    expect(await total('clicks', { country: 'DE', device: 'tablet' })).toBe(2);
  });

  it('are kept from GA4 reports', async () => {
    const { total, listed } = await imported(
      ga4Report('landings.csv', [
        ['Landing page', 'Session default channel group', 'Sessions', 'Engaged sessions'],
        ['/a', 'Organic Search', 10, 5],
        ['/a', 'Direct', 20, 5],
      ]),
      ga4Report('channels.csv', [
        ['Session default channel group', 'Sessions', 'Engaged sessions'],
        ['Organic Search', 11, 5],
        ['Direct', 22, 5],
      ]),
    );
    const organic = { channel: 'Organic Search' };
    expect([await total('sessions'), await total('sessions', organic)]).toEqual([33, 11]);
    expect([await listed('pages', 'sessions'), await listed('pages', 'sessions', organic)]).toEqual([[30], [10]]);
  });
});

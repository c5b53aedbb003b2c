import { expect, it } from 'vitest';
import { database } from '@/db/connection';
import { loadAllSlices } from '@/lib/data/facts/load-slices';
import { countryOf } from '@/lib/data/facts/segment-names';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { readStored } from '../../support/stored-rows';

withDatabase();

const day = { start: '2026-03-02', end: '2026-03-02' };
const stored = async (site) =>
  (await readStored(site, await loadAllSlices(database(), site))).map(({ segment, figures }) => ({
    ...segment,
    ...figures,
  }));

it('knows a country by its codes and by its names', () => {
  const spellings = [
    'DE',
    'deu',
    'Germany',
    'Deutschland',
    'ドイツ',
    'xkk',
    'Russia',
    'zzz',
    '(not set)',
    'constructor',
  ];
  expect(spellings.map(countryOf)).toEqual(['DE', 'DE', 'DE', 'DE', 'DE', 'XK', 'RU', '', '', '']);
});

it('keeps segments apart, joins their spellings and folds fragments within each', async () => {
  const { site, write } = await newSite();
  const row = (page, country, device, clicks, impressions) => ({ ...day, page, country, device, clicks, impressions });
  const rows = [
    row('/a', 'deu', 'MOBILE', 1, 10),
    row('/a', 'Germany', 'Mobile', 2, 20),
    row('/a#part', 'DE', 'mobile', 4, 500),
    row('/a#part', 'fra', 'DESKTOP', 8, 80),
  ];
  await write('searchPagesBySegment', rows, { splitBy: ['country', 'device'] });
  expect(await stored(site)).toMatchObject([
    { country: 'DE', device: 'mobile', channel: '', clicks: 7, impressions: 30 },
    { country: 'FR', device: 'desktop', channel: '', clicks: 8, impressions: 80 },
  ]);
});

it('stores revenue with and without a segment', async () => {
  const { site, write } = await newSite();
  await write('analyticsSite', [{ ...day, sessions: 5, revenue: -19.99 }]);
  await write('analyticsSiteBySegment', [{ ...day, channel: 'Email', sessions: 2, revenue: 7.5 }], {
    splitBy: ['channel'],
  });
  expect(await stored(site)).toMatchObject([
    { sessions: 5, revenue: -19.99 },
    { channel: 'Email', sessions: 2, revenue: 7.5 },
  ]);
});

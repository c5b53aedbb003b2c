import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { dayNumber, daysOf } from '@/lib/analysis/periods';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { file, searchTable, upload } from '../../support/export-files';

withDatabase({ worker: true });

const caseFile = (name) => file(name, readFileSync(new URL(`christmas/${name}`, import.meta.url)));
const country = (name) =>
  searchTable('Countries.csv', 'Country', [
    [name, 900, 9000, 9],
    ['Spain', 10, 900, 9],
  ]);

/** An office-hours site: 200 clicks on a working day and 80 at the weekend, times `factorOn`. */
function chart(start, end, factorOn, positionOn = () => 9) {
  const rows = daysOf({ start, end }).map((day) => {
    const clicks = Math.round(([2, 3].includes(dayNumber(day) % 7) ? 80 : 200) * factorOn(day));
    return [day, clicks, clicks * 40 + 1, positionOn(day)];
  });
  return searchTable('Chart.csv', 'Date', rows);
}

async function siteWith(files, fields) {
  const owner = await newSite(fields);
  expect(await upload(owner, files)).toMatchObject({ status: 'done' });
  return {
    ...owner,
    diagnosis: (query = '') => owner.api.get(`${owner.path}/diagnosis?${query}`),
    drops: async () =>
      (await owner.api.get(`${owner.path}/anomalies`)).data.filter(
        ({ metric, direction }) => metric === 'clicks' && direction === 'drop',
      ),
  };
}

const seasonOf = ({ checks }) => checks.find(({ check }) => check === 'season');
const within = (day, start, end) => day >= start && day <= end;
const lull = (day) => (within(day, '2025-12-22', '2026-01-02') ? 0.3 : 1);
const winter = (...rest) => chart('2025-09-22', '2026-01-11', ...rest);

describe('the year-end', () => {
  it.each([
    ['GB', ['Chart.csv', 'Countries.csv', 'Pages.csv']],
    [null, ['Chart.csv']],
  ])('explains a lull that is over, with the country %s', async (code, names) => {
    const site = await siteWith(names.map(caseFile));
    const diagnosis = await site.diagnosis('start=2025-12-15&end=2026-01-11');
    expect(diagnosis).toMatchObject({
      verdict: 'season',
      suddenDrop: null,
      holidays: {
        country: code,
        againstPrevious: { role: 'explains', leading: [{ name: 'the year-end holidays', isOver: true }] },
      },
    });
    expect(diagnosis.holidays.againstPrevious.clicks / diagnosis.change).toBeGreaterThan(0.9);
    expect(await site.drops()).toEqual([]);
  });

  it('does not explain a fall that outlasts it', async () => {
    const site = await siteWith([winter((day) => (day >= '2025-12-22' ? 0.3 : 1))]);
    expect((await site.diagnosis()).verdict).toBe('real');
    expect(await site.drops()).toMatchObject([{ start: '2025-12-22', isOver: false, endedOn: null }]);
  });

  it('explains only its own part where a fall lies beneath it', async () => {
    const site = await siteWith([winter((day) => lull(day) * (day >= '2025-12-15' ? 0.7 : 1))]);
    const diagnosis = await site.diagnosis();
    expect(diagnosis).toMatchObject({ verdict: 'real', holidays: { againstPrevious: { role: 'plays_part' } } });
    expect(await site.drops()).toMatchObject([{ start: '2025-12-15', isOver: false }]);
    expect(diagnosis.holidays.againstPrevious.changeWithout).toBeCloseTo(-0.3, 1);
  });

  it('does not hide an outage, which is said to be over', async () => {
    const site = await siteWith([winter((day) => (within(day, '2025-12-28', '2026-01-02') ? 0 : lull(day)))]);
    expect(await site.drops()).toMatchObject([
      { isOver: true, endedOn: '2026-01-02', during: ['the year-end holidays'] },
    ]);
  });

  it('does not hide lost rankings', async () => {
    const site = await siteWith([chart('2025-09-22', '2026-01-02', lull, (day) => (day >= '2025-12-22' ? 24 : 9))]);
    expect((await site.diagnosis()).verdict).toBe('real');
    expect(await site.drops()).toMatchObject([{ start: '2025-12-22', isOver: false }]);
  });

  it('is said to hide a fall in the period after it', async () => {
    const factorOn = (day) => lull(day) * (day >= '2026-01-12' ? 0.7 : 1);
    const diagnosis = await (await siteWith([chart('2025-09-22', '2026-02-08', factorOn)])).diagnosis();
    expect(diagnosis.holidays.againstPrevious.role).toBe('hides');
    expect(seasonOf(diagnosis).message).toMatch(/^But for the year-end holidays .*clicks fell 2\d/);
  });
});

describe('a moving feast', () => {
  const isEaster = (day) => within(day, '2025-04-18', '2025-04-21') || within(day, '2026-04-03', '2026-04-06');
  const easters = chart('2025-02-01', '2026-04-26', (day) =>
    isEaster(day) && ![2, 3].includes(dayNumber(day) % 7) ? 0.3 : 1,
  );
  const week = 'start=2026-04-01&end=2026-04-07';

  it('explains a week against the one before, and against last year’s, which held none', async () => {
    const site = await siteWith([easters, country('United Kingdom')]);
    const part = { role: 'explains', clicks: -280, leading: [{ name: 'Easter' }] };
    expect((await site.diagnosis(week)).holidays).toMatchObject({ againstPrevious: part, againstLastYear: part });
    expect((await site.diagnosis(`${week}&compare=year`)).verdict).toBe('season');
    expect(await site.drops()).toEqual([]);
  });

  it('explains nothing in a country that does not keep it, until another is set', async () => {
    const site = await siteWith([easters, country('Japan')]);
    expect((await site.diagnosis(week)).verdict).toBe('real');
    expect(await site.drops()).not.toEqual([]);
    expect(await site.api.get(site.path)).toMatchObject({ country: 'JP', isCountrySet: false });
    await expect(site.api.put(site.path, { country: 'Britain' })).rejects.toThrow('must be an ISO code');
    expect(await site.api.put(site.path, { country: 'gbr' })).toMatchObject({ country: 'GB', isCountrySet: true });
    expect((await site.diagnosis(week)).verdict).toBe('season');
    await site.api.put(site.path, { country: null });
    expect((await site.diagnosis(week)).holidays.country).toBe('JP');
  });

  it('is that of the domain’s country where no table has countries', async () => {
    const countryAt = async (url) => (await (await siteWith([easters], { url })).diagnosis(week)).holidays.country;
    expect([await countryAt('example.co.uk'), await countryAt('example.io')]).toEqual(['GB', null]);
  });
});

import { describe, expect, it } from 'vitest';
import { loadCalendar } from '@/lib/traffic/calendar/load-calendar';
import { holidaysIn } from '@/lib/traffic/pure/calendar/calendar';

async function holidays(country, start, end) {
  const calendar = await loadCalendar(country, [{ start, end }]);
  return holidaysIn(calendar, { start, end }).map(({ name, start, end }) => `${start} ${end} ${name}`);
}

describe('the calendar', () => {
  it('follows Easter from year to year, and bridges the days to a holiday soon after', async () => {
    expect(await holidays('AU', '2026-04-01', '2026-04-20')).toEqual(['2026-04-02 2026-04-06 Easter']);
    expect(await holidays('AU', '2025-04-01', '2025-04-30')).toEqual(['2025-04-17 2025-04-27 Easter and Anzac Day']);
  });

  it('bridges a Thursday to the weekend, and leaves a Wednesday alone', async () => {
    expect(await holidays('DE', '2026-05-10', '2026-05-20')).toEqual(['2026-05-14 2026-05-17 Ascension Day']);
    expect(await holidays('FR', '2026-11-05', '2026-11-20')).toEqual([expect.stringMatching(/^2026-11-11 2026-11-11/)]);
  });

  it('begins a holiday a day early where Search Console’s days do', async () => {
    expect(await holidays('JP', '2026-02-01', '2026-02-15')).toEqual(['2026-02-10 2026-02-11 Foundation Day']);
  });

  it('holds a holiday that most of a country keeps, and not that of one state', async () => {
    expect(await holidays('GB', '2026-08-01', '2026-08-31')).toEqual(['2026-08-29 2026-08-31 Summer bank holiday']);
  });

  it('holds every day of a long feast', async () => {
    expect(await holidays('TR', '2026-05-25', '2026-06-05')).toEqual([
      expect.stringMatching(/^2026-05-27 2026-05-31 Feast of the Sacrifice/),
    ]);
  });

  it('knows the year-end without a country, or with one that has no data', async () => {
    for (const country of [null, 'AQ'])
      expect(await holidays(country, '2025-11-01', '2026-06-30')).toEqual([
        '2025-12-20 2026-01-04 the year-end holidays',
      ]);
  });

  it('has no year-end lull where neither Christmas nor New Year is kept', async () => {
    expect(await holidays('SA', '2025-12-15', '2026-01-10')).toEqual([]);
  });
});

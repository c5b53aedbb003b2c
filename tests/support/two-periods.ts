import { daysOf } from '@/lib/analysis/periods';

export const before = { start: '2026-06-01', end: '2026-06-28' };
export const now = { start: '2026-06-29', end: '2026-07-26' };

/** The same rows on every day of a period. */
export function daily(period, rows) {
  return daysOf(period).flatMap((day) => rows.map((row) => ({ start: day, end: day, ...row })));
}

/** Writes 56 days of pages and matching site totals from `{ path: [clicks a day before, clicks a day now] }`. */
export async function writeDailyClicks(write, clicksByPage) {
  const side = (index) =>
    Object.entries(clicksByPage).map(([page, clicks]) => ({
      page,
      clicks: clicks[index],
      impressions: 1000,
      position: 5,
    }));
  const total = (rows) => [
    { clicks: rows.reduce((sum, row) => sum + row.clicks, 0), impressions: rows.length * 1000, position: 5 },
  ];
  await write('searchPages', [...daily(before, side(0)), ...daily(now, side(1))]);
  await write('searchSite', [...daily(before, total(side(0))), ...daily(now, total(side(1)))]);
}

export async function analyze({ api, path }, options = {}) {
  await api.finished(await api.post(`${path}/analyses`, options));
  return { snapshot: await api.get(`${path}/snapshots/latest`), briefing: await api.get(`${path}/briefings/latest`) };
}

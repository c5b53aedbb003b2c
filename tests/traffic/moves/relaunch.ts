import { daysOf } from '@/lib/analysis/periods';
import { csv, file } from '../../support/export-files';

export const slugs = ['assam', 'matcha', 'oolong', 'sencha'].map((tea) => `${tea}-guide`);

/** Eight weeks of four pages with 20 clicks a day each. Halfway, they move from /blog/ to /guides/. */
export function relaunchFiles() {
  const days = daysOf({ start: '2026-03-01', end: '2026-04-25' });
  const rows = days.flatMap((day, at) =>
    slugs.map((slug) => [day, `https://example.com/${at < 28 ? 'blog' : 'guides'}/${slug}`, 20, 400, 5]),
  );
  return [
    file('daily.csv', csv([['date', 'page', 'clicks', 'impressions', 'position'], ...rows])),
    file('Chart.csv', csv([['Date', 'Clicks', 'Impressions', 'Position'], ...days.map((day) => [day, 80, 1600, 5])])),
  ];
}

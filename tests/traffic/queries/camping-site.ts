import { newSite } from '../../support/accounts';
import { before, daily, now } from '../../support/two-periods';

const row = (term, clicks, impressions, position) => ({ term, clicks, impressions, position });
const steady = [row('larkpeak', 10, 20, 1), row('cheap stove', 2, 100, 15), row('content ideas', 1, 50, 30)];

/** Each day, 5 clicks and 100 impressions more than its queries have. Tent queries slip in the second period. */
export async function campingSite() {
  const owner = await newSite({ name: 'Larkpeak', url: 'larkpeak.com' });
  const periods = [
    [before, [row('best tent', 20, 200, 2), row('cheap tent', 6, 100, 4), ...steady]],
    [now, [row('best tent', 4, 200, 8), row('cheap tent', 4, 100, 5), ...steady]],
  ];
  const total = (rows, metric) => rows.reduce((sum, one) => sum + one[metric], 0);
  const siteRow = (rows) => [{ clicks: total(rows, 'clicks') + 5, impressions: total(rows, 'impressions') + 100 }];
  const days = (rowsOf) => periods.flatMap(([period, rows]) => daily(period, rowsOf(rows)));
  await owner.write(
    'searchQueries',
    days((rows) => rows),
  );
  await owner.write('searchSite', days(siteRow));
  const add = (name, patterns) => owner.api.post(`${owner.path}/query-clusters`, { name, patterns });
  return { ...owner, add, get: (route) => owner.api.get(owner.path + route) };
}

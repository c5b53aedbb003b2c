// How often a 30% cut in the last 10 days is caught, and how often the same days raise an alarm untouched.
import path from 'node:path';
import { seriesOf } from '@/lib/traffic/pure/anomalies/daily-series';
import { findAnomalies } from '@/lib/traffic/pure/anomalies/find-anomalies';
import { weeklyView } from '@/lib/traffic/pure/anomalies/weekly-view';
import { addDays } from '@/lib/analysis/periods';
import { deviation, mean, median } from '@/lib/analysis/statistics';
import { readFiles } from '@/lib/data/reader/read-files';
import { exportsDir } from '../support/real-exports';

const [WINDOW, CUT_DAYS, KEPT] = [112, 10, 0.7];
const start = '2020-01-01';

function daily(file, metric = 'clicks') {
  return readFiles([{ name: file, path: path.join(exportsDir, 'search-console', file) }], {}, async ({ tables }) => {
    const rows = (await Array.fromAsync(tables[0].rows())).flat();
    return seriesOf(
      rows.map((row) => ({ ...row, ...row.period })),
      metric,
    ).values;
  });
}

function windows(allSeries, step) {
  return allSeries.flatMap((values) => {
    const found = [];
    for (let first = 0; first + WINDOW <= values.length; first += step) found.push(values.slice(first, first + WINDOW));
    return found.filter((window) => median(window.slice(-28)) >= 20);
  });
}

const methods = {
  Pagetide: (values) =>
    findAnomalies({ start, values }).some(
      ({ direction, end }) => direction === 'drop' && end >= addDays(start, WINDOW - CUT_DAYS),
    ),
  'Weekly, two deviations': (values) => {
    const { isOutside, change } = weeklyView({ start, values }).at(-1);
    return isOutside && change < 0;
  },
  '7 days against 90, z = 2': (values) => {
    const baseline = values.slice(-97, -7);
    return (mean(values.slice(-7)) - mean(baseline)) / (deviation(baseline) / Math.sqrt(7)) < -2;
  },
};

const cut = (values) => values.map((value, day) => (day >= WINDOW - CUT_DAYS ? Math.round(value * KEPT) : value));

const files = [
  'en-flexikitch-16-months/Chart.csv',
  'ja-hamanako-12-months/平均読み込み時間のチャート.csv',
  'pt-guanabara-blog-16-months/Gráfico.csv',
  'en-leathercompany-6-months/Dates.csv',
];
const clicks = await Promise.all(files.map((file) => daily(file)));
const impressions = await Promise.all(
  [...files, 'en-resaved-semicolon/Dates.csv'].map((file) => daily(file, 'impressions')),
);
const sets = {
  'Clicks, 14 days apart from the first day': windows(clicks, 14),
  'Clicks, every day': windows(clicks, 1),
  'Impressions of five sites, every day': windows(impressions, 1),
};

for (const [name, set] of Object.entries(sets)) {
  const share = (alarms) => `${((100 * set.filter(alarms).length) / set.length).toFixed(1)}%`;
  console.log(`${name}: ${set.length} windows`);
  console.table(
    Object.fromEntries(
      Object.entries(methods).map(([method, alarms]) => [
        method,
        { caught: share((values) => alarms(cut(values))), alarms: share((values) => alarms(values)) },
      ]),
    ),
  );
}

// How often a 30% cut in the last 10 days is caught, and how often the same days raise an alarm untouched.
// Each site is scored with the constants that do best on the other three.
import path from 'node:path';
import { loadCalendar } from '@/lib/traffic/calendar/load-calendar';
import { seriesOf } from '@/lib/traffic/pure/anomalies/daily-series';
import { findAnomalies } from '@/lib/traffic/pure/anomalies/find-anomalies';
import { TUNING } from '@/lib/traffic/pure/anomalies/tuning';
import { weeklyView } from '@/lib/traffic/pure/anomalies/weekly-view';
import { addDays } from '@/lib/analysis/periods';
import { deviation, mean, median, sum } from '@/lib/analysis/statistics';
import { readFiles } from '@/lib/data/reader/read-files';
import { exportsDir } from '../support/real-exports';

const [WINDOW, CUT_DAYS, KEPT] = [112, 10, 0.7];
/** An alarm costs two catches, as in the aim of 10% missed and 5% alarms. */
const ALARM_COST = 2;

const sites = [
  ['AU', 'en-flexikitch-16-months/Chart.csv'],
  ['JP', 'ja-hamanako-12-months/平均読み込み時間のチャート.csv'],
  ['BR', 'pt-guanabara-blog-16-months/Gráfico.csv'],
  ['GB', 'en-leathercompany-6-months/Dates.csv'],
];

const candidates = [2, 2.2, 2.4, 2.6, 2.8].flatMap((minScore) =>
  [3, 3.6].flatMap((minNoiseScore) => [0.15, 0.3, 0.6, 1].map((recency) => ({ minScore, minNoiseScore, recency }))),
);

async function windowsOf([country, file], metric, step) {
  const input = { name: file, path: path.join(exportsDir, 'search-console', file) };
  const rows = await readFiles([input], {}, async ({ tables }) => (await Array.fromAsync(tables[0].rows())).flat());
  const days = rows.map((row) => ({ ...row, ...row.period }));
  const [{ start, values }, calendar] = [seriesOf(days, metric), await loadCalendar(country, days)];
  const found = [];
  for (let first = 0; first + WINDOW <= values.length; first += step)
    found.push({ start: addDays(start, first), values: values.slice(first, first + WINDOW), calendar });
  return found.filter((window) => median(window.values.slice(-28)) >= 20);
}

const pagetide = (options) => (window) =>
  findAnomalies(window, { calendar: window.calendar, ...options }).some(
    ({ direction, end }) => direction === 'drop' && end >= addDays(window.start, WINDOW - CUT_DAYS),
  );

const methods = {
  Pagetide: pagetide({}),
  'Pagetide without the calendar': pagetide({ calendar: undefined }),
  'Weekly, two deviations': (window) => {
    const { isOutside, change } = weeklyView(window).at(-1);
    return isOutside && change < 0;
  },
  '7 days against 90, z = 2': ({ values }) => {
    const baseline = values.slice(-97, -7);
    return (mean(values.slice(-7)) - mean(baseline)) / (deviation(baseline) / Math.sqrt(7)) < -2;
  },
};

const cut = (window) => ({
  ...window,
  values: window.values.map((value, day) => (day >= WINDOW - CUT_DAYS ? Math.round(value * KEPT) : value)),
});

const score = (windows, alarms) => ({
  windows: windows.length,
  caught: windows.map(cut).filter(alarms).length,
  alarms: windows.filter(alarms).length,
});

const pooled = (scores) =>
  Object.fromEntries(['windows', 'caught', 'alarms'].map((name) => [name, sum(scores.map((own) => own[name]))]));

function shown({ windows, caught, alarms }) {
  const share = (count) => `${count} (${((100 * count) / windows).toFixed(1)}%)`;
  return { windows, caught: share(caught), alarms: share(alarms) };
}

const clicks = await Promise.all(sites.map((site) => windowsOf(site, 'clicks', 7)));
const trials = candidates.map((tuning) => ({ tuning, scores: clicks.map((own) => score(own, pagetide({ tuning }))) }));

function bestWithout(site) {
  const worth = ({ scores }) => {
    const { caught, alarms } = pooled(scores.filter((_, index) => index !== site));
    return caught - ALARM_COST * alarms;
  };
  // Of equals, the later candidate is the stricter.
  return trials.reduce((best, trial) => (worth(trial) >= worth(best) ? trial : best));
}

const heldOut = sites.map((_, site) => ({ ...bestWithout(site).scores[site], tuning: bestWithout(site).tuning }));
console.log('Clicks, 7 days apart, each site with the constants chosen on the other three');
console.table({
  ...Object.fromEntries(
    sites.map(([country], site) => [country, { ...shown(heldOut[site]), ...heldOut[site].tuning }]),
  ),
  All: shown(pooled(heldOut)),
});
console.log('Best on all four:', bestWithout(-1).tuning, 'In use:', TUNING);

const everyDay = async (metric, own) => (await Promise.all(own.map((site) => windowsOf(site, metric, 1)))).flat();
const sets = {
  'Clicks, 7 days apart': clicks.flat(),
  'Clicks, every day': await everyDay('clicks', sites),
  'Impressions of five sites, every day': await everyDay('impressions', [
    ...sites,
    [null, 'en-resaved-semicolon/Dates.csv'],
  ]),
};
for (const [name, windows] of Object.entries(sets)) {
  console.log(`${name}, with the constants in use`);
  console.table(
    Object.fromEntries(Object.entries(methods).map(([method, own]) => [method, shown(score(windows, own))])),
  );
}

import { readFileSync } from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { daysOf } from '@/lib/analysis/periods';
import { realExport } from './real-exports';

// Small invented exports for example.com. A file is `{ name, mimeType, buffer }`, as Playwright's `setInputFiles` takes it.

export const exportPeriod = { start: '2026-03-01', end: '2026-03-28' };

export function file(name, content) {
  return { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) };
}

export function csv(rows, delimiter = ',') {
  const cell = (value) =>
    /["\r\n]/.test(value) || value.includes(delimiter) ? `"${value.replaceAll('"', '""')}"` : value;
  return rows.map((cells) => cells.map((value) => cell(String(value))).join(delimiter)).join('\n');
}

export function zip(name, files) {
  return file(name, zipSync(Object.fromEntries(files.map((member) => [member.name, member.buffer]))));
}

export function realFiles(...folders) {
  return folders.flatMap(realExport).map((location) => file(path.basename(location), readFileSync(location)));
}

/** The body of `POST /sites/{id}/imports`. */
export function uploadForm(files, fields = {}) {
  const form = new FormData();
  for (const { name, buffer } of files) form.append('file', new Blob([buffer]), name);
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  return form;
}

/** Uploads to a site's REST path, and answers with the job once it is done or has failed. */
export async function upload({ api, path: sitePath }, files, fields = {}) {
  return api.settled(await api.post(`${sitePath}/imports`, uploadForm(files, fields)));
}

/** Rows are `[key, clicks, impressions, position]`. */
export function searchTable(name, keyHeader, rows) {
  const withRate = ([key, clicks, impressions, position]) => [
    key,
    clicks,
    impressions,
    `${((100 * clicks) / impressions).toFixed(2)}%`,
    position,
  ];
  return file(name, csv([[keyHeader, 'Clicks', 'Impressions', 'CTR', 'Position'], ...rows.map(withRate)]));
}

const pages = [
  ['/', 400, 4000, 2.5],
  ['/products/tent', 300, 9000, 6.2],
  ['/products/stove', 200, 6000, 8.4],
  ['/products/lantern', 100, 5000, 12.1],
  ['/blog/winter-camping', 220, 16000, 9.3],
  ['/blog/packing-list', 120, 11000, 14.8],
  ['/help/returns', 40, 3000, 4.4],
  ['/help/shipping', 20, 2000, 5.6],
];

/** Seven loose files. Each day has 50 clicks and 2,000 impressions: 1,400 and 56,000 in the default 28 days, as have the pages. */
export function searchConsoleFiles({
  period = exportPeriod,
  origin = 'https://example.com',
  dailyClicks = 50,
  filters = [],
} = {}) {
  const days = daysOf(period);
  const whole = (key) => [[key, dailyClicks * days.length, 2000 * days.length, 9.5]];
  return [
    searchTable(
      'Chart.csv',
      'Date',
      days.map((day) => [day, dailyClicks, 2000, 9.5]),
    ),
    searchTable('Queries.csv', 'Top queries', [
      ['example shop', 350, 1500, 1.2],
      ['two person tent', 180, 7000, 6.8],
      ['winter camping tips', 90, 9500, 10.4],
    ]),
    searchTable(
      'Pages.csv',
      'Top pages',
      pages.map(([page, ...figures]) => [origin + page, ...figures]),
    ),
    searchTable('Countries.csv', 'Country', whole('Canada')),
    searchTable('Devices.csv', 'Device', whole('Mobile')),
    searchTable('Search appearance.csv', 'Search Appearance', []),
    file('Filters.csv', csv([['Filter', 'Value'], ['Search type', 'Web'], ['Date', 'Last 28 days'], ...filters])),
  ];
}

export function searchConsoleZip(options = {}) {
  return zip('example.com-Performance-on-Search-2026-03-30.zip', searchConsoleFiles(options));
}

/** A standard GA4 report. The first row is its header. */
export function ga4Report(name, rows, { period = exportPeriod, audience = 'All Users' } = {}) {
  const [start, end] = [period.start, period.end].map((day) => day.replaceAll('-', ''));
  const rule = '-'.repeat(40);
  const preamble = [
    rule,
    'Report',
    'Account: Example',
    'Property: Example',
    rule,
    '',
    audience,
    `Start date: ${start}`,
    `End date: ${end}`,
  ];
  return file(name, `${preamble.map((line) => `# ${line}\n`).join('')}${csv(rows)}\n`);
}

/** Pages (4,200 views), and landing pages and sources (2,940 sessions each, 140 of them from ChatGPT). */
export function ga4Files(options = {}) {
  const landings = pages.flatMap(([page, clicks]) => [
    [page, 'google / organic', clicks * 2, clicks, clicks / 20],
    [page, 'chatgpt.com / referral', clicks / 10, clicks / 20, 0],
  ]);
  const visits = ['Session source / medium', 'Sessions', 'Engaged sessions', 'Key events'];
  return [
    ga4Report(
      'Pages_and_screens.csv',
      [
        ['Page path and screen class', 'Views', 'Active users', 'Key events'],
        ...pages.map(([page, clicks]) => [page, clicks * 3, clicks, clicks / 20]),
      ],
      options,
    ),
    ga4Report('Landing_page.csv', [['Landing page', ...visits], ...landings], options),
    ga4Report(
      'Traffic_acquisition.csv',
      [visits, ['google / organic', 2800, 1400, 70], ['chatgpt.com / referral', 140, 70, 0]],
      options,
    ),
  ];
}

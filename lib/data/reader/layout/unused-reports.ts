import { fold } from '../languages/vocabulary';
import type { Preview } from '../types';

interface UnusedReport {
  name: string;
  /** Each is a set of column names, separated by commas, that only this report has together. */
  headers: string[];
  /** What Search Console calls the download, which stays English in every language. */
  download?: string;
  /** The first setting in its Metadata table. */
  setting?: string;
  advice?: string;
  /** Beside clicks, the columns of any other report were joined to a table of search figures. */
  hasClicks?: boolean;
  /** The report is read, but not this table by itself. */
  isPart?: boolean;
}

const PERFORMANCE = 'From Search Console, export Performance → Search results.';
const KEYWORDS = 'From a keyword tool, export its keywords or positions.';

const ofSearchConsole = (report: string, download: string, ...headers: string[]): UnusedReport => ({
  name: `Search Console’s ${report} report`,
  download,
  headers,
  advice: PERFORMANCE,
});

const reports: UnusedReport[] = [
  {
    setting: 'Device',
    ...ofSearchConsole(
      'Core Web Vitals',
      'core-web-vitals',
      'Poor,Good',
      'Severity,Issue,Validation',
      'Example URL,Group population',
      'Schlecht,Gut',
      '不良,良好',
    ),
  },
  ofSearchConsole('video indexing', 'Video-indexing', 'Video indexed', 'Reason,Validation,Videos'),
  { name: 'Search Console’s former Coverage report', headers: ['Valid,Excluded'], advice: 'Export Indexing → Pages.' },
  {
    name: 'a part of Search Console’s Page indexing report',
    download: 'Coverage',
    headers: ['Not indexed,Indexed', 'Reason,Source,Validation', 'Date,Affected pages', 'URL,Last crawled'],
    advice: 'Send the whole download of Indexing → Pages, or of one reason in it.',
    isPart: true,
  },
  ofSearchConsole(
    'Links',
    'Latest links|More sample links|Top (?:linking|linked|target)',
    'Incoming links',
    'Linking pages',
    'Linking page',
    'Linking sites',
    'Target page,Internal links',
    'Rank,Link text',
    'Verweisende Seite',
    'Verweisende Seiten',
    'Verweisende Websites',
    'リンク元のページ',
    'リンクしているページ',
  ),
  ofSearchConsole('HTTPS', 'Https', 'Non-HTTPS URLs', 'Reason,Validation,Pages'),
  ofSearchConsole(
    'Crawl stats',
    'Crawl-stats',
    'Total crawl requests',
    'Response,Ratio',
    'File type,Ratio',
    'Purpose,Ratio',
    'Googlebot type,Ratio',
  ),
  ofSearchConsole(
    'rich results',
    'Breadcrumbs|Review snippets|Product snippets|Merchant listings|FAQ|Events|Videos|Recipes|Job Postings|AMP',
    'Invalid,Valid',
    'Issue,Validation,Items',
    'Item name,Last crawled',
  ),
  ofSearchConsole('Sitemaps', 'Sitemaps', 'Sitemap,Submitted,Last read'),
  ofSearchConsole('mobile usability', 'Mobile Usability', 'Not usable,Usable'),
  ofSearchConsole('generative AI', 'Performance-on-\\w+-Generative-AI'),
  { name: 'Bing’s AI Performance report', headers: ['Grounding Query', 'Citations,Cited Pages', 'Page,Citations'] },
  { name: 'a Yandex Webmaster report', headers: ['Avg. click position', 'Ср. позиция клика'], hasClicks: true },
  {
    name: 'a report of paid search',
    headers: ['Clicks,Impr.,Cost', 'Clicks,Avg. CPC', 'Clicks,Match type', 'Clicks,Ad group'],
    hasClicks: true,
  },
  {
    name: 'a backlink report',
    headers: ['Referring page URL', 'Source url,Target url', 'Anchor text,Ref. domains', 'Domain,Links to target'],
    advice: KEYWORDS,
  },
  {
    name: 'a keyword tool’s estimate of traffic by page',
    headers: ['URL,Number of Keywords,Traffic'],
    advice: KEYWORDS,
  },
  {
    name: 'a crawler’s list of links',
    headers: ['Source,Destination,Anchor'],
    advice: 'From Screaming Frog, export Internal: All.',
  },
];

const signatures = reports.flatMap((report) =>
  report.headers.map((names) => ({ report, names: names.split(',').map(fold) })),
);
const downloads = reports.flatMap((report) =>
  report.download ? { report, name: new RegExp(`-(?:${report.download})[\\w -]{0,40}-20\\d\\d-\\d\\d-\\d\\d`) } : [],
);

function refusal({ name, advice, isPart }: Pick<UnusedReport, 'name' | 'advice' | 'isPart'>): string {
  return `It is ${name}, which Pagetide ${isPart ? 'cannot use by itself' : 'does not use'}.${advice ? ` ${advice}` : ''}`;
}

/** Why a table with these columns is not read, if they are those of a report that is known and not used. */
export function unusedByHeader(header: string[], hasClicks: boolean): string | undefined {
  const present = new Set(header.slice(0, 100).map((name) => fold(name.slice(0, 100))));
  const found = signatures.find(
    ({ report, names }) => (report.hasClicks || !hasClicks) && names.every((name) => present.has(name)),
  );
  return found && refusal(found.report);
}

/** The same, going by the name of the download that the table came in. */
export function unusedByName(file: string): string | undefined {
  const found = downloads.find(({ name }) => name.test(file));
  return found && refusal(found.report);
}

/** Search Console adds a small table of settings to every report but Performance. Its first row may tell which. */
export function unusedMetadata({ header, rows }: Preview): string | undefined {
  if (header.map(fold).join() !== 'property,value') return undefined;
  const report = reports.find(({ setting }) => setting && setting === rows[0]?.[0]);
  return refusal(report ?? { name: 'a part of a Search Console report other than Performance' });
}

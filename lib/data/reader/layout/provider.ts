import type { Period } from '@/lib/analysis/periods';
import { hasAny, type Columns } from '../fields';
import { fold } from '../languages/vocabulary';
import { columnSample, mostly } from './cells';
import type { Head } from './find-head';

/** Bing Webmaster Tools names its downloads in English, whatever the language of its screens. */
const BING_DOWNLOAD = /PageTrafficReport|KeywordReport|SearchPerformanceOverview|_(?:Country|Device)Report/i;
const BING_IN_NAME = /(?:^|[\s_(-])bing(?:webmaster\w*)?(?:[\s_)-]|\.(?:csv|tsv|txt|xlsx)$|$)/i;
/** Bing shortens "average" where Google's screens and API do not. */
const SHORT_AVERAGE = /\b(?:avg|moy|durchschn|gem|prom|m[eé]d)\.|Ø|^平均/i;

export function isNamedAsBing(file: string): boolean {
  return BING_DOWNLOAD.test(file.split('/').at(-1)!);
}

/** A name that a person gave: `bing-pages.csv`, or a sheet called Bing. */
export function mentionsBing(file: string): boolean {
  return BING_IN_NAME.test(file.split('/').at(-1)!);
}

/**
 * Bing's chart has an average rate and no position. Its other tables have one key and an average position, put
 * impressions before clicks, and round the rate but not the position. Any of Google's rounds both or neither.
 */
export function hasBingColumns({ header, sample }: Head, columns: Columns, isByShape: boolean): boolean {
  const { clicks, impressions, ctr, position } = columns;
  if (clicks === undefined || impressions === undefined || ctr === undefined) return false;
  const keys = (['date', 'page', 'query', 'country', 'device'] as const).filter((field) => hasAny(columns, field));
  if (keys.length !== 1) return false;
  if (keys[0] === 'date') return position === undefined && SHORT_AVERAGE.test(header[ctr] ?? '');
  if (position === undefined) return false;
  const isNamed = SHORT_AVERAGE.test(header[position] ?? '');
  if (impressions < clicks) return isNamed || (isByShape && header.filter(Boolean).length === 5);
  const isUnrounded = columnSample(sample, position).some((cell) => /[.,]\d{6}/.test(cell));
  return isNamed && isUnrounded && mostly(columnSample(sample, ctr), (cell) => cell.includes('%'));
}

/** Figures that GA4 does not have. */
const UNIVERSAL_NAMES = new Set(
  [
    'Unique Pageviews|Page Value|Pages / Session|% New Sessions|Goal Completions|Goal Conversion Rate|Day Index|Week Index|Month Index',
    'ga:pageviews|ga:sessions',
    'Einzelne Seitenaufrufe|Seitenwert|Seiten/Sitzung|Index: Tag|Tagesindex',
    'Vues uniques|Valeur de la page|Index des jours',
    'Número de páginas vistas únicas|Páginas vistas únicas|Valor de página|Páginas/sesión|Índice de día',
    'Visualizações de páginas únicas|Valor da página|Páginas / sessão|Índice do dia',
    'ページ別訪問数|ページの価値|ページ/セッション|日の指標',
  ].flatMap((names) => names.split('|').map(fold)),
);
const FIRST_GA4_DAY = '2019-07-01';
const LAST_UNIVERSAL_DAY = '2024-07-01';
const CLOCK_TIME = /^<?\d{1,2}:\d\d:\d\d$/;

/** Its `#` lines are those of a GA4 exploration, so its columns, its dates or its way of writing durations must tell. */
export function isUniversalAnalytics({ header, sample, preamble }: Head, period: Period | null): boolean {
  // Matomo has unique page views too, and heads its first column "Label".
  if (header.some((name) => UNIVERSAL_NAMES.has(fold(name)))) return fold(header[0]!) !== 'label';
  if (!period || period.start > LAST_UNIVERSAL_DAY) return false;
  if (!preamble?.isExploration) return false;
  const hasClockTimes = header.some((_, index) => mostly(columnSample(sample, index), (cell) => CLOCK_TIME.test(cell)));
  return hasClockTimes || period.start < FIRST_GA4_DAY || header.some((name) => /^pageviews$/i.test(name));
}

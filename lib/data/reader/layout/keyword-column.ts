import { hasAny, timeColumn, type Columns } from '../fields';
import { fieldNamed, fold } from '../languages/vocabulary';
import { isDate } from '../values/dates';
import { isNumeric } from '../values/numbers';
import { isAddress } from './by-shape';
import { columnSample, mostly } from './cells';

const KEYWORD_LIKE =
  /keyword|quer(?:y|ies)|suggestion|phrase|question|\bterms?\b|\bideas?\b|suchbegriff|mots?.cl|palabra/i;
const VOLUME_LIKE = /volum|\bvol\b|searches|\bM?SV\b/i;
const NOT_THE_MAIN = /prev|change|diff|trend|parent|seed|%/i;
/** Fewer rows may well all be about one keyword. */
const SUSPICIOUS_REPEATS = 5;

const isPhrase = (value: string): boolean => !isNumeric(value) && !isAddress(value) && !isDate(value);
const distinctCount = (values: string[]): number => new Set(values).size;

function isCounts(values: string[]): boolean {
  return values.length > 0 && values.filter(isPhrase).length <= values.length / 20 && mostly(values, isNumeric);
}

/** Another column of phrases that is named like keywords, or that spells out variations of the seeds. */
function betterColumn(header: string[], sample: string[][], { query }: Columns): number | undefined {
  const seeds = [...new Set(columnSample(sample, query!).filter(isPhrase).map(fold))];
  const [best] = [...header.keys()]
    .filter((index) => index !== query && (fieldNamed(header[index]!) ?? 'query') === 'query')
    .map((index) => ({ index, values: columnSample(sample, index) }))
    .filter(({ index, values }) => {
      const hasSeeds = mostly(values, (value) => seeds.some((seed) => fold(value).includes(seed)));
      const isNamed = KEYWORD_LIKE.test(header[index]!) && !NOT_THE_MAIN.test(header[index]!);
      const isVaried = seeds.length === 0 || distinctCount(values) > Math.max(seeds.length, values.length / 2);
      return mostly(values, isPhrase) && isVaried && (isNamed || hasSeeds);
    })
    .sort((a, b) => distinctCount(b.values) - distinctCount(a.values));
  return best?.index;
}

function volumeColumn(header: string[], sample: string[][]): Columns {
  const volume = header.findIndex(
    (name, index) =>
      VOLUME_LIKE.test(name) &&
      !NOT_THE_MAIN.test(name) &&
      !fieldNamed(name) &&
      mostly(columnSample(sample, index), (value) => /^(?:<? ?\d|-+$|n\/a$)/i.test(value)),
  );
  return volume < 0 ? {} : { volume };
}

/**
 * The columns of a keyword list, once its values have been looked at. Tools also head a count of keywords, or the seed
 * that every row was found from, with "Keyword". Null where no column holds the keywords themselves.
 */
export function keywordColumns(header: string[], sample: string[][], named: Columns): Columns | null {
  const columns = { ...volumeColumn(header, sample), ...named };
  if (header.length === 1) return columns;
  const values = columnSample(sample, named.query!);
  const distinct = distinctCount(values);
  const isSeeds = values.length > 1 && (distinct === 1 || distinct * SUSPICIOUS_REPEATS <= values.length);
  if (!isCounts(values) && !isSeeds) return columns;
  const query = betterColumn(header, sample, named);
  if (query !== undefined) return { ...columns, query };
  // A keyword's history repeats it on every date.
  const isRepeated = distinct === 1 && values.length >= SUSPICIOUS_REPEATS && timeColumn(named) === undefined;
  return isCounts(values) || isRepeated ? null : columns;
}

/** Beside pages, numbers under "Queries" say how many each page has. */
export function countsQueries(header: string[], sample: string[][], columns: Columns): boolean {
  const isPlural = ['queries', 'keywords'].includes(fold(header[columns.query ?? -1] ?? ''));
  if (!isPlural || !hasAny(columns, 'page', 'landingPage')) return false;
  return isCounts(columnSample(sample, columns.query!));
}

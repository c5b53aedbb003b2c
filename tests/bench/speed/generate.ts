import { addDays, daysEnding, daysOf } from '@/lib/analysis/periods';
import { seededRandom } from '@/lib/analysis/random';
import { today } from '@/lib/platform/clock';

export const DAYS = daysOf(daysEnding(addDays(today(), -3), 120));
/** Two years of 364 days, and a month over which such a year can move. */
export const LONG_DAYS = daysOf(daysEnding(DAYS.at(-1), 760));
export const CLUSTERS = 50;

/** Each with its share of the rows. */
export const COUNTRIES = { US: 0.4, DE: 0.25, GB: 0.15, FR: 0.12, JP: 0.08 };
export const DEVICES = { mobile: 0.55, desktop: 0.4, tablet: 0.05 };

const SOURCES = ['google / organic', '(direct) / (none)', 'chatgpt.com / referral'];
const WORDS = 'tent stove boots jacket kayak hammock lantern rope map compass flask tarp'.split(' ');

export const pathOf = (page) => `/section-${page % CLUSTERS}/${WORDS[page % 12]}-guide-number-${page}`;
export const queryOf = (query) => `${WORDS[query % 12]} ${WORDS[(query >> 4) % 12]} for sale ${query}`;

function drawing(shares, random) {
  const lots = Object.entries(shares).flatMap(([name, share]) => Array(Math.round(share * 100)).fill(name));
  return () => lots[Math.floor(random() * lots.length)];
}

/**
 * A site of `size` query-and-page rows a day, with two pages for every five rows. Two fifths of a day's rows are there
 * every day. The rest are drawn from a tail nine times as long, so that the site has four queries for each row of a day.
 * Each row of each day is from one country and one device.
 */
export function* generateDays(size, days = DAYS) {
  const random = seededRandom(size).uniform;
  const [head, pageCount] = [size * 0.4, size * 0.4];
  const lot = seededRandom(size + 1).uniform;
  const [anyCountry, anyDevice] = [drawing(COUNTRIES, lot), drawing(DEVICES, lot)];
  for (const [age, date] of days.entries()) {
    const rows = Array.from({ length: size }, (_, row) => {
      const pair = row < head ? row : head + (row - head) * 9 + Math.floor(random() ** 2 * 9);
      const query = Math.floor((pair * 2) / 3);
      const page = (pair * 7919) % pageCount;
      // One section in ten loses its ranking four weeks before the end.
      const place = 1 + ((query * 31) % 24) + (page % 10 === 3 && age >= days.length - 28 ? 5 : 0);
      const impressions = 1 + Math.floor(((0.5 + random()) * 2 * size) / (pair + 20));
      const clicks = Math.floor((impressions * 0.3) / place + random());
      const positionSum = Math.round(impressions * (place + random()));
      return { query, page, country: anyCountry(), device: anyDevice(), clicks, impressions, positionSum };
    });
    yield { date, rows };
  }
}

function summed(rows, keyOf) {
  const sums = new Map();
  for (const row of rows) {
    const sum = sums.get(keyOf(row));
    if (!sum) sums.set(keyOf(row), { ...row });
    else for (const name of ['clicks', 'impressions', 'positionSum']) sum[name] += row[name];
  }
  return [...sums.values()];
}

/** Through JSON, as Google's answers come, so that no text is a string that was met before. */
const received = (texts) => JSON.parse(JSON.stringify(texts));

const SEGMENTS = Object.keys(COUNTRIES).flatMap((country) => Object.keys(DEVICES).map((device) => [country, device]));

/** The same split by country and device. A sync does not split the query-and-page rows of a site as large as this. */
export function segmentedDatasetsOf({ date, rows }) {
  const parts = SEGMENTS.map(([country, device]) => {
    const own = rows.filter((row) => row.country === country && row.device === device);
    const { searchQueryPages, ...datasets } = datasetsOf({ date, rows: own }, { hasPairs: false });
    for (const facts of Object.values(datasets))
      for (const fact of facts)
        Object.assign(fact, { country, device, channel: 'views' in fact || 'sessions' in fact ? 'Direct' : null });
    return datasets;
  });
  return Object.fromEntries(
    Object.keys(parts[0]).map((name) => [`${name}BySegment`, parts.flatMap((part) => part[name])]),
  );
}

/** A day as a sync holds it. */
export function datasetsOf({ date, rows }, { hasPairs = true } = {}) {
  const urlsOf = (own) => received(own.map(({ page }) => `https://www.example.com${pathOf(page)}`));
  const queriesOf = (own) => received(own.map(({ query }) => queryOf(query)));
  const searched = (own, urls = [], terms = []) =>
    own.map(({ clicks, impressions, positionSum }, at) => ({
      start: date,
      end: date,
      page: urls[at],
      term: terms[at],
      clicks,
      impressions,
      position: positionSum / impressions,
    }));
  const visits = (own, urls = [], terms = []) =>
    own.map(({ clicks }, at) => ({
      start: date,
      end: date,
      page: urls[at],
      term: terms[at],
      sessions: clicks,
      engagedSessions: clicks >> 1,
      keyEvents: clicks >> 5,
    }));

  const [pages, queries] = [summed(rows, ({ page }) => page), summed(rows, ({ query }) => query)];
  const site = summed(pages, () => 0);
  const visited = pages.filter(({ clicks }) => clicks > 0);
  return {
    searchQueryPages: hasPairs ? searched(rows, urlsOf(rows), queriesOf(rows)) : [],
    searchQueries: searched(queries, [], queriesOf(queries)),
    searchPages: searched(pages, urlsOf(pages)),
    searchSite: searched(site),
    analyticsLandings: visits(
      visited,
      urlsOf(visited),
      visited.map(({ query }) => SOURCES[query % 3]),
    ),
    analyticsPages: urlsOf(visited).map((page, at) => ({
      start: date,
      end: date,
      page,
      views: visited[at].clicks * 2,
    })),
    analyticsSite: visits(site).map((row) => ({ ...row, views: row.sessions * 2 })),
  };
}

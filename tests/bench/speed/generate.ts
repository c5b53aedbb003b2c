import { addDays, daysEnding, daysOf } from '@/lib/analysis/periods';
import { seededRandom } from '@/lib/analysis/random';
import { today } from '@/lib/platform/clock';

export const DAYS = daysOf(daysEnding(addDays(today(), -3), 120));
export const CLUSTERS = 50;

const SOURCES = ['google / organic', '(direct) / (none)', 'chatgpt.com / referral'];
const WORDS = 'tent stove boots jacket kayak hammock lantern rope map compass flask tarp'.split(' ');

export const pathOf = (page) => `/section-${page % CLUSTERS}/${WORDS[page % 12]}-guide-number-${page}`;
export const queryOf = (query) => `${WORDS[query % 12]} ${WORDS[(query >> 4) % 12]} for sale ${query}`;

/**
 * A site of `size` query-and-page rows a day, with two pages for every five rows. Two fifths of a day's rows are there
 * every day. The rest are drawn from a tail nine times as long, so that the site has four queries for each row of a day.
 */
export function* generateDays(size) {
  const random = seededRandom(size).uniform;
  const [head, pageCount] = [size * 0.4, size * 0.4];
  for (const [age, date] of DAYS.entries()) {
    const rows = Array.from({ length: size }, (_, row) => {
      const pair = row < head ? row : head + (row - head) * 9 + Math.floor(random() ** 2 * 9);
      const query = Math.floor((pair * 2) / 3);
      const page = (pair * 7919) % pageCount;
      // One section in ten loses its ranking four weeks before the end.
      const place = 1 + ((query * 31) % 24) + (page % 10 === 3 && age >= 92 ? 5 : 0);
      const impressions = 1 + Math.floor(((0.5 + random()) * 2 * size) / (pair + 20));
      const clicks = Math.floor((impressions * 0.3) / place + random());
      return { query, page, clicks, impressions, positionSum: Math.round(impressions * (place + random())) };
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

/** A day as a sync holds it. */
export function datasetsOf({ date, rows }) {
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
    searchQueryPages: searched(rows, urlsOf(rows), queriesOf(rows)),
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

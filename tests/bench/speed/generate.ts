import { addDays, daysEnding, daysOf } from '@/lib/analysis/periods';
import { seededRandom } from '@/lib/analysis/random';
import { today } from '@/lib/core/clock';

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
  return [...Map.groupBy(rows, keyOf).values()].map((own) => {
    const sum = (name) => own.reduce((total, row) => total + row[name], 0);
    return { ...own[0], clicks: sum('clicks'), impressions: sum('impressions'), positionSum: sum('positionSum') };
  });
}

/** A day as a sync holds it. The rows have been through JSON, so that no text is one that was met before. */
export function datasetsOf({ date, rows }) {
  const day = { start: date, end: date };
  const url = (page) => `https://www.example.com${pathOf(page)}`;
  const searched = (own, names) =>
    own.map(({ query, page, clicks, impressions, positionSum }) => ({
      ...day,
      ...(names.includes('page') && { page: url(page) }),
      ...(names.includes('query') && { term: queryOf(query) }),
      clicks,
      impressions,
      position: positionSum / impressions,
    }));
  const [pages, site] = [summed(rows, ({ page }) => page), summed(rows, () => 0)];
  const visited = pages.filter(({ clicks }) => clicks > 0);
  const visits = ({ clicks }) => ({ ...day, sessions: clicks, engagedSessions: clicks >> 1, keyEvents: clicks >> 5 });
  return JSON.parse(
    JSON.stringify({
      searchQueryPages: searched(rows, ['page', 'query']),
      searchQueries: searched(
        summed(rows, ({ query }) => query),
        ['query'],
      ),
      searchPages: searched(pages, ['page']),
      searchSite: searched(site, []),
      analyticsLandings: visited.map((row) => ({ ...visits(row), page: url(row.page), term: SOURCES[row.query % 3] })),
      analyticsPages: visited.map(({ page, clicks }) => ({ ...day, page: url(page), views: clicks * 2 })),
      analyticsSite: site.map((row) => ({ ...visits(row), views: row.clicks * 2 })),
    }),
  );
}

import { daysOf } from '@/lib/analysis/periods';
import { seededRandom } from '@/lib/analysis/random';
import { before, now } from '../../support/two-periods';

export const plantedCauses = ['demand', 'ranking', 'ctr', 'tracking', 'moved_urls'];

function layOut(random) {
  const pageCount = Math.round(random.between(12, 30));
  return Array.from({ length: pageCount }, (_, page) =>
    Array.from({ length: Math.round(random.between(2, 5)) }, (__, query) => ({
      page,
      term: `topic ${page} phrase ${query}`,
      demand: Math.exp(4.2 + 0.7 * random.normal()),
      position: random.between(1.2, 12),
      appeal: Math.exp(0.3 * random.normal()),
      wobble: Math.exp(0.08 * random.normal()),
    })),
  ).flat();
}

/**
 * Writes 56 days of a generated site on which one thing goes wrong, for 50 to 90% of the pages, from some day in the
 * first week of the later period. Its CTR curve and its fall-off past the first page vary with the seed.
 */
export async function writePlantedSite(write, cause, seed) {
  const random = seededRandom(seed);
  const [steepness, hitShare, size, onset] = [
    random.between(0.7, 1.4),
    random.between(0.5, 0.9),
    random.between(0.4, 0.65),
    28 + Math.floor(random.between(0, 7)),
  ];
  const [secondPageShare, keepsSlug] = [random.between(0.15, 0.5), random.uniform() < 0.5];
  const pairs = layOut(random);
  const data = { searchQueryPages: [], searchPages: [], searchSite: [], analyticsSite: [] };

  daysOf({ start: before.start, end: now.end }).forEach((date, index) => {
    const [day, level] = [{ start: date, end: date }, (index % 7 > 4 ? 0.7 : 1.1) * Math.exp(0.05 * random.normal())];
    const rows = pairs.map((pair) => {
      const suffers = (name) => name === cause && index >= onset && pair.page <= pairs.at(-1).page * hitShare;
      const position = pair.position * (suffers('ranking') ? 1 + 1 / size : 1) * Math.exp(0.04 * random.normal());
      const searches = pair.demand * level * (index >= 28 ? pair.wobble : 1) * (suffers('demand') ? size : 1);
      const impressions = random.poisson(searches * (position > 10.5 ? secondPageShare : 1));
      const clicks = random.poisson(
        impressions * Math.min(0.6, (0.28 * pair.appeal) / position ** steepness) * (suffers('ctr') ? size : 1),
      );
      const page = suffers('moved_urls')
        ? `/new/${keepsSlug ? 'article' : 'story'}-${pair.page}`
        : `/old/article-${pair.page}`;
      return { ...day, page, term: pair.term, position, impressions, clicks: Math.min(clicks, impressions) };
    });
    const withRare = rows.map(({ term, ...row }) => ({
      ...row,
      clicks: row.clicks + random.poisson(row.clicks * 0.3),
      impressions: Math.round(row.impressions * 1.3),
    }));
    const clicks = withRare.reduce((total, row) => total + row.clicks, 0);
    const isDark = cause === 'tracking' && index >= onset && index < onset + 3 + (seed % 20);
    data.searchQueryPages.push(...rows.filter((row) => row.impressions > 0));
    data.searchPages.push(...withRare);
    data.searchSite.push(...withRare.map(({ page, ...row }) => row));
    data.analyticsSite.push({ ...day, sessions: random.poisson(clicks * 1.5 * (isDark ? 0.05 : 1)) });
  });
  for (const [dataset, rows] of Object.entries({
    ...data,
    searchQueries: data.searchQueryPages.map(({ page, ...row }) => row),
  })) {
    await write(dataset, rows, { origin: 'sync' });
  }
}

import { hasFragment } from '@/lib/analysis/urls';
import { hasAny } from '@/lib/data/reader/fields';
import { deviceNamed } from '@/lib/data/reader/languages/vocabulary';
import type { Row, Table } from '@/lib/data/reader/types';
import { countryName } from '@/lib/data/sync/engine/search-names';
import type { Fact, Use, Verdict } from './write';

const figures = ({ clicks, impressions, position }: Row): Fact => ({ clicks, impressions, position });

/** One result shows a page with its `#fragment` links, so away from the page only their clicks can be added. */
const pageless = (row: Row): Fact =>
  hasFragment(row.page ?? '') ? { clicks: row.clicks, impressions: 0 } : figures(row);

/** In place, since spreading an object takes longer than storing it. */
function withNames(fact: Fact, page: Fact['page'], term: Fact['term']): Fact {
  if (page !== undefined) fact.page = page;
  if (term !== undefined) fact.term = term;
  return fact;
}

// A row without a query holds the searches that Google withholds. It counts for pages and for the site.
const toSite = pageless;
const toPage = (row: Row): Fact => withNames(figures(row), row.page, undefined);
const toQuery = (row: Row): Fact | null => (row.query ? withNames(pageless(row), undefined, row.query) : null);
const toQueryPage = (row: Row): Fact | null => (row.query ? withNames(figures(row), row.page, row.query) : null);
const toDevice = (row: Row): Fact => ({ ...figures(row), term: deviceNamed(row.device ?? '') ?? row.device });
// API dumps give codes, which are stored under the names that a sync gives them.
const toCountry = ({ country = '', ...row }: Row): Fact => ({
  ...figures(row),
  term: /^[a-z]{3}$/i.test(country) ? countryName(country) : country,
});

function summed(use: Use, message: string): Use {
  return { ...use, isSummed: true, notes: [{ code: 'lower_bound', message }] };
}

const SUMMED_FROM_PAIRS =
  'Page, query and site figures were added up from query-and-page rows. Google leaves rare queries out of those, so they are lower bounds, though impressions count once for each page shown.';
const SUMMED_FROM_PAGES =
  'Query and site figures were added up from the bulk export by page, so a search that showed two of your pages counts as two impressions.';

function fromQueryPages(isBulk: boolean): Use[] {
  const pages: Use = { dataset: 'searchPages', toFact: toPage };
  const message = isBulk ? SUMMED_FROM_PAGES : SUMMED_FROM_PAIRS;
  return [
    { dataset: 'searchQueryPages', toFact: toQueryPage },
    // The bulk export keeps withheld queries as rows, so its pages are complete.
    isBulk ? pages : summed(pages, message),
    summed({ dataset: 'searchQueries', toFact: toQuery }, message),
    summed({ dataset: 'searchSite', toFact: toSite }, message),
  ];
}

/** Rows that are complete and not split by page add up to the site, and to each of their breakdowns. */
function breakdowns({ columns, grain }: Table): Use[] {
  const uses: (Use | false)[] = [
    grain !== null && { dataset: 'searchSite', toFact: toSite },
    hasAny(columns, 'device') && { dataset: 'searchDevices', toFact: toDevice },
    hasAny(columns, 'country') && { dataset: 'searchCountries', toFact: toCountry },
  ];
  return uses.filter((use) => use !== false);
}

export function searchUses(table: Table): Verdict {
  const isBulk = hasAny(table.columns, 'positionSum');
  // The indexing and AI reports. Stored, they would replace the same days' real figures.
  if (!hasAny(table.columns, 'clicks')) return 'It has no clicks, so it is not a Performance report of search results.';
  if (table.isFromGa4) {
    if (table.kind !== 'searchPages' && table.kind !== 'searchQueries') {
      return 'Of the Search Console figures shown in GA4, only those by landing page or query are used.';
    }
    const message = 'These search figures come from a GA4 report, which may list less than Search Console does.';
    return [summed({ dataset: table.kind, toFact: table.kind === 'searchPages' ? toPage : toQuery }, message)];
  }
  switch (table.kind) {
    case 'searchQueryPages':
      return fromQueryPages(isBulk);
    case 'searchPages':
      return [{ dataset: 'searchPages', toFact: toPage }];
    case 'searchQueries':
      return [{ dataset: 'searchQueries', toFact: toQuery }, ...(isBulk ? breakdowns(table) : [])];
    case 'searchAppearance':
      return 'One result can have several appearances, so these rows add up to nothing that Pagetide reports.';
    default:
      return table.isSplit
        ? [
            summed(
              { dataset: 'searchSite', toFact: toSite },
              'Site totals were added up from several rows a day, so they may be lower bounds.',
            ),
          ]
        : breakdowns(table);
  }
}

import type { Ranked } from '@/lib/analysis/ctr-curve';
import type { PageSums } from '@/lib/analysis/report';
import { sum } from '@/lib/analysis/statistics';
import { FIRST_PAGE, type NamedPage, type OnQuery, type Opportunity, type OpportunityKind } from './opportunity';
import { pageValuer } from './page-value';
import type { Sifted } from './sift';

export interface MonthlyGain {
  clicks: number;
  /** At the rates of visits that start on the page. Null where those are not known. */
  keyEvents: number | null;
  revenue: number | null;
  /** The clicks, weighted by what a visit to the page earns against the site's average, and halved for striking distance. */
  worth: number;
}

/** One page, or where no page is known one query with its other wordings, and all that was found for it. */
export interface PageOpportunity {
  page: (NamedPage & Pick<PageSums, 'host' | 'spellings'>) | null;
  /** The data does not link queries to pages, so that these belong together is a guess. */
  isPageGuessed: boolean;
  /** What to work on first. `rows` and `gain` are of this kind alone, since the gains of two kinds overlap. */
  kind: OpportunityKind;
  kinds: OpportunityKind[];
  /** The largest first. */
  rows: Opportunity[];
  /** Those with most to gain first. */
  queries: (Ranked & OnQuery)[];
  gain: MonthlyGain;
}

const DAYS_A_MONTH = 30.4;
/** A fault comes before the mere chance of ranking higher, unless it is worth much less. */
const FAULTS_FIRST: OpportunityKind[] = ['decay', 'cannibalisation', 'low_ctr', 'striking_distance'];
const MIN_SHARE_OF_BEST = 0.2;
/** A shortfall in CTR is partly the doing of the other results, which no title mends. */
const CTR_GAP_CLOSED = 0.5;

/** Passing other sites is less certain than mending a fault of one's own. */
const CHANCE_OF_RISING = 0.5;

export const perMonth = (amount: number, days: number): number => (amount * DAYS_A_MONTH) / days;

/** Work on a page does not bring back searches that nobody makes. */
const isLessSought = (row: Opportunity): boolean => row.kind === 'decay' && row.fell === 'impressions';

const brief = ({ queryId, query, clicks, impressions, position }: Ranked & OnQuery): Ranked & OnQuery => ({
  queryId,
  query,
  clicks,
  impressions,
  position,
});

/** `days` is how many days of data stand behind each kind's rows. The result is in order of worth. */
export function groupByPage(
  all: Opportunity[],
  input: Sifted,
  days: Record<OpportunityKind, number>,
): PageOpportunity[] {
  const { pagesById, named, words, curve, hasPairs } = input;
  const valueOf = pageValuer(input.pages);
  const guessed = hasPairs
    ? []
    : input.queries.flatMap((row) => {
        const page = input.guessPage(row.query);
        return page ? { ...row, pageId: page.id } : [];
      });
  const guessedPageIds = new Map(guessed.map(({ queryId, pageId }) => [queryId, pageId]));
  const queriesByPage = Map.groupBy([...input.queryPages, ...guessed], ({ pageId }) => pageId);

  /** A page's id, or the words that a query shares with its other wordings. */
  function subjectOf(row: Opportunity): number | string {
    if (row.kind === 'cannibalisation')
      return row.pages.toSorted((a, b) => b.clicks - a.clicks || a.position - b.position)[0]!.id;
    if (row.kind !== 'striking_distance') return row.page.id;
    return row.page?.id ?? guessedPageIds.get(row.queryId) ?? words.termsOf(row.query).toSorted().join(' ');
  }

  function queriesOf(rows: Opportunity[], pageId: number | undefined): (Ranked & OnQuery)[] {
    const own = rows.flatMap((row) => ('query' in row ? brief({ ...row, position: row.position! }) : []));
    if (own.length > 0) return own;
    const shown = (queriesByPage.get(pageId!) ?? []).map(brief);
    if (rows[0]!.kind === 'decay') return shown.sort((a, b) => b.impressions - a.impressions);
    const shortfall = (row: Ranked): number => curve(row.position) * row.impressions - row.clicks;
    return shown
      .filter((row) => row.position <= FIRST_PAGE && shortfall(row) > 0)
      .sort((a, b) => shortfall(b) - shortfall(a));
  }

  const groups = [...Map.groupBy(all, subjectOf)].map(([subject, found]): PageOpportunity => {
    const page = typeof subject === 'number' ? pagesById.get(subject) : undefined;
    const byKind = Map.groupBy(found, (row) => row.kind);
    const clicksOf = (kind: OpportunityKind): number =>
      perMonth(sum(byKind.get(kind)!.map((row) => row.estimatedClicks)), days[kind]) *
      (kind === 'low_ctr' ? CTR_GAP_CLOSED : 1);
    const kinds = FAULTS_FIRST.filter((kind) => byKind.has(kind));
    const winnable = (kind: OpportunityKind): number => (byKind.get(kind)!.some(isLessSought) ? 0 : clicksOf(kind));
    const best = Math.max(...kinds.map(winnable));
    const kind = kinds.find((each) => winnable(each) >= best * MIN_SHARE_OF_BEST)!;
    const [rows, clicks, { weight, keyEventRate, revenueRate }] = [byKind.get(kind)!, winnable(kind), valueOf(page)];
    const queries = queriesOf(rows, page?.id);
    return {
      page: page ? { ...named(page), host: page.host, spellings: page.spellings } : null,
      isPageGuessed: page !== undefined && !hasPairs && queries.length > 0,
      kind,
      kinds,
      rows,
      queries,
      gain: {
        clicks,
        keyEvents: keyEventRate && clicks * keyEventRate,
        revenue: revenueRate && clicks * revenueRate,
        worth: clicks * weight * (kind === 'striking_distance' ? CHANCE_OF_RISING : 1),
      },
    };
  });
  return groups.sort((a, b) => b.gain.worth - a.gain.worth);
}

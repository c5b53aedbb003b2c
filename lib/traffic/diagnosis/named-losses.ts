import type { QueryFigures } from '@/lib/analysis/page-guess/evidence';
import { pageLabel } from '@/lib/analysis/report';
import { loadTerms } from '@/lib/data/facts/load-names';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import type { Loss } from '@/lib/traffic/pure/diagnosis/losses';
import { pageGuesser, type PageGuesser } from '@/lib/traffic/pure/opportunities/guess-page';
import type { SearchEvidence } from './search-evidence';

/** An analysis diagnoses many falls from the same evidence. */
const guessers = new WeakMap<SearchEvidence, PageGuesser>();

/** Goes by the earlier period, when the query still had its clicks. */
function probablePageId(evidence: SearchEvidence, query: string): string | undefined {
  if (!guessers.has(evidence)) {
    const earlier = (rows: SearchEvidence['queries'], isBrand: boolean): QueryFigures[] =>
      rows.flatMap(({ query, previous }) =>
        previous?.impressions
          ? {
              query,
              clicks: previous.clicks ?? 0,
              impressions: previous.impressions,
              position: previous.position,
              isBrand,
            }
          : [],
      );
    const queries = [...earlier(evidence.queries, false), ...earlier(evidence.brandQueries, true)];
    guessers.set(evidence, pageGuesser(queries, evidence.pages, 'previous'));
  }
  return guessers.get(evidence)!(query)?.id.toString();
}

export async function namedLosses(
  evidence: SearchEvidence,
  losses: Record<'pages' | 'queries', Omit<Loss, 'name'>[]>,
): Promise<Diagnosis['losses']> {
  const { db, site, pages, moves } = evidence;
  const texts = await loadTerms(
    db,
    site,
    losses.queries.map(({ id }) => Number(id)),
  );
  return {
    pages: losses.pages.flatMap((loss) => {
      const page = pages.find(({ id }) => id === Number(loss.id));
      const heir = moves?.find(({ from }) => from === page)?.to;
      return page ? { ...loss, name: pageLabel(page, site.host), movedTo: heir && pageLabel(heir, site.host) } : [];
    }),
    queries: losses.queries.map((loss) => {
      const name = texts.get(Number(loss.id)) ?? '';
      return loss.pageId ? { ...loss, name } : { ...loss, name, probablePageId: probablePageId(evidence, name) };
    }),
  };
}

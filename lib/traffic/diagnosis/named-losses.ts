import { pageLabel } from '@/lib/analysis/report';
import { loadTerms } from '@/lib/data/facts/load-names';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import type { Loss } from '@/lib/traffic/pure/diagnosis/losses';
import type { SearchEvidence } from './search-evidence';

export async function namedLosses(
  { db, site, pages, moves }: SearchEvidence,
  losses: Record<'pages' | 'queries', Omit<Loss, 'name'>[]>,
): Promise<Diagnosis['losses']> {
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
    queries: losses.queries.map((loss) => ({ ...loss, name: texts.get(Number(loss.id)) ?? '' })),
  };
}

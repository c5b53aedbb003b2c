import { asc, eq } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { visibilityCompetitors, type Answer, type Competitor, type Prompt } from '@/db/schema/visibility';
import { addressOf, isWithin } from '@/lib/traffic/pure/citations';
import { mentionFinder } from '@/lib/visibility/pure/mentions/find-mentions';
import { isOrdinary } from '@/lib/traffic/diagnosis/brand';
import { hashOf, loadProject } from '../project';

type Reading = Pick<Answer, 'readingKey' | 'position' | 'competitorPositions' | 'siteCited'>;

/** Reads texts with the names that a site has now. */
export interface Reader {
  key: string;
  /** Without `createdAt`, the answer is a new one. */
  read: (answer: Pick<Answer, 'text' | 'citations'> & { createdAt?: Date }) => Reading;
  namesBrand: (prompt: Pick<Prompt, 'content' | 'category'>) => boolean;
}

/** With those that were removed. */
export function loadCompetitors(db: Database, site: Site): Promise<Competitor[]> {
  return db
    .select()
    .from(visibilityCompetitors)
    .where(eq(visibilityCompetitors.siteId, site.id))
    .orderBy(asc(visibilityCompetitors.createdAt), asc(visibilityCompetitors.host));
}

export async function loadReader(db: Database, site: Site): Promise<Reader> {
  const brand = { name: site.name, host: site.host, aliases: (await loadProject(db, site)).aliases };
  const competitors = await loadCompetitors(db, site);
  const key = hashOf([brand, competitors]);
  // One finder for each set of competitors that was tracked at some time.
  const finders = new Map<number, ReturnType<typeof mentionFinder>>();
  const positionsIn = (text: string, tracked: Competitor[]): (number | null)[] => {
    if (!finders.has(tracked.length)) finders.set(tracked.length, mentionFinder([brand, ...tracked], isOrdinary));
    return finders.get(tracked.length)!(text);
  };
  const trackedAt = (moment?: Date): Competitor[] =>
    competitors.filter(({ removedAt }) => !removedAt || (moment && moment < removedAt));

  return {
    key,
    read({ text, citations, createdAt }) {
      if (text === null) return { readingKey: key, position: null, competitorPositions: {}, siteCited: null };
      const tracked = trackedAt(createdAt);
      const [position = null, ...others] = positionsIn(text, tracked);
      return {
        readingKey: key,
        position,
        competitorPositions: Object.fromEntries(tracked.map(({ id }, index) => [id, others[index] ?? null])),
        siteCited: citations && citations.some((citation) => isWithin(addressOf(citation).host, site.host)),
      };
    },
    namesBrand({ content, category }) {
      if (positionsIn(content, trackedAt())[0] !== null) return true;
      // People type "is ramp any good?". In a question about a brand, its name is the brand even in lower case.
      const words = (text: string): string =>
        ` ${text
          .toLowerCase()
          .split(/[^\p{L}\p{N}]+/u)
          .join(' ')} `;
      return (
        category !== 'organic_search' &&
        [brand.name, ...brand.aliases].some((name) => words(content).includes(words(name)))
      );
    },
  };
}

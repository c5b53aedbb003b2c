import { asc, eq } from 'drizzle-orm';
import { database, type Database } from '@/db/connection';
import { sites, type Site } from '@/db/schema/sites';
import { visibilityCompetitors, type Answer, type Competitor, type Prompt } from '@/db/schema/visibility';
import { addressOf, isWithin } from '@/lib/traffic/pure/citations';
import { mentionFinder, type MentionFinder } from '@/lib/visibility/pure/mentions/find-mentions';
import { isOrdinary } from '@/lib/traffic/diagnosis/brand';
import { hashOf, loadProject } from '../project';

type Reading = Pick<
  Answer,
  'readingKey' | 'brandPresent' | 'position' | 'competitorPositions' | 'unrankedCompetitors' | 'siteCited'
>;

/** Reads texts with the names that a site has now. */
export interface Reader {
  key: string;
  /** Without `createdAt`, the answer is a new one. */
  read: (answer: Pick<Answer, 'text' | 'citations'> & Partial<Pick<Answer, 'createdAt' | 'rankedNames'>>) => Reading;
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
  const finders = new Map<number, MentionFinder>();
  const finderOf = (tracked: Competitor[]): MentionFinder => {
    if (!finders.has(tracked.length)) finders.set(tracked.length, mentionFinder([brand, ...tracked], isOrdinary));
    return finders.get(tracked.length)!;
  };
  const trackedAt = (moment?: Date): Competitor[] =>
    competitors.filter(({ removedAt }) => !removedAt || (moment && moment < removedAt));

  return {
    key,
    read({ text, citations, createdAt, rankedNames }) {
      const tracked = text === null ? [] : trackedAt(createdAt);
      const [own, ...others] = text === null ? [] : finderOf(tracked)(text, rankedNames);
      return {
        readingKey: key,
        brandPresent: Boolean(own),
        position: own?.position ?? null,
        competitorPositions: Object.fromEntries(tracked.map(({ id }, index) => [id, others[index]?.position ?? null])),
        unrankedCompetitors: tracked.filter((_, index) => others[index]?.position === null).map(({ id }) => id),
        siteCited:
          text === null
            ? null
            : citations && citations.some((citation) => isWithin(addressOf(citation).host, site.host)),
      };
    },
    namesBrand({ content, category }) {
      if (finderOf(trackedAt())(content)[0] !== null) return true;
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

/** From the database each time, since the site may be renamed while its answers are read. */
export async function currentReader(site: Site): Promise<Reader> {
  const [current = site] = await database().select().from(sites).where(eq(sites.id, site.id));
  return loadReader(database(), current);
}

import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { database, type Database } from '@/db/connection';
import { keywordDictionaries } from '@/db/schema/keyword-runs';
import type { Site } from '@/db/schema/sites';
import { emptyDictionary, splitWords, type Dictionary } from '@/lib/analysis/text/words';
import { text } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';
import { languageField } from './run-options';

export type SiteDictionary = Dictionary & { language: string | null };

const MAX_ENTRIES = 1000;

const term = text(100).refine((given) => splitWords(given).length > 0, 'must hold a word');
const listOf = <Entry extends z.ZodType>(entry: Entry): z.ZodOptional<z.ZodArray<Entry>> =>
  z.array(entry, 'must be a list').max(MAX_ENTRIES, 'may hold at most 1,000 entries').optional();

export async function loadDictionary(db: Database, site: Site): Promise<SiteDictionary> {
  const [row] = await db.select().from(keywordDictionaries).where(eq(keywordDictionaries.siteId, site.id));
  if (!row) return { language: null, ...emptyDictionary };
  const { siteId, ...dictionary } = row;
  return dictionary;
}

export const getDictionary = siteVerb({
  access: 'read',
  input: z.object({}),
  run: (_input, { site }): Promise<SiteDictionary> => loadDictionary(database(), site),
});

/** Changes only the fields sent. It applies from the next run. */
export const updateDictionary = siteVerb({
  access: 'write',
  audit: 'Changed the keyword dictionary',
  input: z.object({
    language: languageField.optional(),
    stopWords: listOf(term),
    protectedTerms: listOf(term),
    replacements: listOf(z.object({ from: term, to: term })),
  }),
  async run(changes, { site }): Promise<SiteDictionary> {
    const row = { ...changes, siteId: site.id };
    await database()
      .insert(keywordDictionaries)
      .values(row)
      .onConflictDoUpdate({ target: keywordDictionaries.siteId, set: row });
    return loadDictionary(database(), site);
  },
});

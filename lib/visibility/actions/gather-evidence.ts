import { and, desc, eq, isNotNull, sql } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { visibilityAnswers as answers, type Prompt } from '@/db/schema/visibility';
import { wordsOf } from '@/lib/traffic/pure/suggestions/slug-words';
import { countCitations, isWithin, mapToSite } from '@/lib/traffic/pure/citations';
import { figuresOf, namesCompetitor } from '@/lib/visibility/pure/figures';
import { isAbout, type PromptEvidence } from '@/lib/visibility/pure/rule-actions';
import type { PageName } from '@/lib/data/facts/load-names';
import { activeCompetitors } from '../competitors';
import { loadReadings, openScope } from '../reports/scope';
import { loadSourcedAnswers } from '@/lib/traffic/reports/site-citations';

const DAYS = 28;
const EXCERPTS = 6;
const EXCERPT_LENGTH = 2500;
const MAX_PAGES = 8;

/** From the four weeks up to the prompt's newest answer. */
export async function gatherEvidence(
  db: Database,
  site: Site,
  prompt: Prompt,
  pages: PageName[],
): Promise<PromptEvidence & { excerpts: { engine: string; text: string }[] }> {
  const newest = await db
    .select({ day: answers.day, engine: answers.engine, text: sql<string>`left(${answers.text}, ${EXCERPT_LENGTH})` })
    .from(answers)
    .where(and(eq(answers.promptId, prompt.id), isNotNull(answers.text)))
    .orderBy(desc(answers.day), answers.id)
    .limit(EXCERPTS);
  const { period, within } = await openScope(db, site, { promptId: prompt.id, end: newest[0]?.day }, DAYS);
  const readings = await loadReadings(db, within(period));
  const { answers: answered, mentions, sentiment, citedAnswers } = figuresOf(readings);
  const competitors = await activeCompetitors(db, site);
  const cited = countCitations(await loadSourcedAnswers(db, within(period)), site.host, pages).pages;
  const related = [
    ...mapToSite(cited, site.host, pages, []).filter(({ domain }) => domain === site.host),
    // The more words an address shares with the prompt, the closer its subject.
    ...pages
      .filter((page) => page.host === site.host && isAbout(prompt.content, page))
      .sort((a, b) => wordsOf(b).size - wordsOf(a).size),
  ];
  return {
    brand: site.name,
    prompt: prompt.content,
    answers: answered,
    mentions,
    negativeMentions: sentiment.negative,
    citedAnswers,
    rivalsAhead: competitors
      .map(({ id, name }) => ({
        name,
        named: readings.filter((reading) => namesCompetitor(reading, id)).length,
      }))
      .filter(({ named }) => named > mentions)
      .sort((a, b) => b.named - a.named)
      .map(({ name }) => name),
    sources: cited
      .filter(({ domain }) => !isWithin(domain, site.host))
      .slice(0, MAX_PAGES)
      .map(({ url, domain }) => ({
        url,
        domain,
        isCompetitor: competitors.some(({ host }) => isWithin(domain, host)),
      })),
    ownPages: [...new Set(related.map(({ spellings }) => spellings.at(-1)!))].slice(0, MAX_PAGES),
    excerpts: newest.map(({ engine, text }) => ({ engine, text })),
  };
}

import { and, between, eq, inArray } from 'drizzle-orm';
import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { visibilityAnswers as answers, visibilityPrompts as prompts } from '@/db/schema/visibility';
import { pageKey } from '@/lib/analysis/page-key';
import type { Period } from '@/lib/analysis/periods';
import { loadSourcedAnswers, periodOfAnswers } from '@/lib/traffic/reports/site-citations';

/** In the four weeks up to the site's latest answer. */
export interface PageCitations extends Period {
  /** Those whose sources are known. */
  answers: number;
  /** The answers that cite the page. */
  citations: number;
  /** The ten that led to it most often. */
  prompts: { id: string; content: string; citations: number; engines: string[] }[];
}

const PROMPTS_SHOWN = 10;

/** `keys` are those of the page and of the addresses that are read as it. Null where no answer's sources are known. */
export async function loadPageCitations(site: Site, keys: (string | null)[]): Promise<PageCitations | null> {
  const db = database();
  const period = await periodOfAnswers(db, site);
  if (!period) return null;
  const within = and(eq(answers.siteId, site.id), between(answers.day, period.start, period.end))!;
  const sourced = await loadSourcedAnswers(db, within);
  if (sourced.length === 0) return null;
  const isOwn = ({ url }: { url: string }): boolean => keys.includes(pageKey(url, site.host) ?? '');
  const citing = sourced.filter(({ citations }) => citations.some(isOwn));
  const byPrompt = Map.groupBy(citing, ({ promptId }) => promptId);
  const asked = await db
    .select({ id: prompts.id, content: prompts.content })
    .from(prompts)
    .where(and(eq(prompts.siteId, site.id), inArray(prompts.id, [...byPrompt.keys()])));
  const rows = asked.map(({ id, content }) => {
    const own = byPrompt.get(id)!;
    return { id, content, citations: own.length, engines: [...new Set(own.map(({ engine }) => engine))].sort() };
  });
  rows.sort((a, b) => b.citations - a.citations || a.content.localeCompare(b.content));
  return { ...period, answers: sourced.length, citations: citing.length, prompts: rows.slice(0, PROMPTS_SHOWN) };
}

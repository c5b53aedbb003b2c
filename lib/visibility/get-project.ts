import { and, eq, isNull, max } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { visibilityAnswers, visibilityPrompts, type VisibilityProject } from '@/db/schema/visibility';
import { can } from '@/lib/platform/actor';
import { siteVerb } from '@/lib/platform/verb';
import { engineNames, engineSetup, type EngineSetup } from '@/lib/services/engines';
import { loadProject } from './project';

export interface ProjectView extends Omit<VisibilityProject, 'disabledEngines' | 'nextScanAt'> {
  brand: string;
  website: string;
  isSample: boolean;
  engines: (EngineSetup & { isEnabled: boolean })[];
  nextScanAt: string | null;
  activePrompts: number;
  lastAnswerOn: string | null;
  /** Those that have stored answers, pasted ones included. */
  answeredEngines: string[];
}

export async function projectView(site: Site): Promise<ProjectView> {
  const db = database();
  const { disabledEngines, nextScanAt, ...project } = await loadProject(db, site);
  const isActive = and(eq(visibilityPrompts.siteId, site.id), isNull(visibilityPrompts.archivedAt));
  const answered = await db
    .select({ engine: visibilityAnswers.engine, day: max(visibilityAnswers.day) })
    .from(visibilityAnswers)
    .where(and(eq(visibilityAnswers.siteId, site.id), isNull(visibilityAnswers.failure)))
    .groupBy(visibilityAnswers.engine)
    .orderBy(visibilityAnswers.engine);
  return {
    ...project,
    brand: site.name,
    website: site.url,
    isSample: site.isSample,
    engines: engineNames.map((name) => ({ ...engineSetup(name), isEnabled: !disabledEngines.includes(name) })),
    nextScanAt: nextScanAt?.toISOString() ?? null,
    activePrompts: await db.$count(visibilityPrompts, isActive),
    lastAnswerOn:
      answered
        .map(({ day }) => day)
        .sort()
        .at(-1) ?? null,
    answeredEngines: answered.map(({ engine }) => engine),
  };
}

export const getProject = siteVerb({
  access: 'read',
  input: z.object({}),
  async run(_input, { actor, site }): Promise<ProjectView> {
    const view = await projectView(site);
    // It may speak of the workspace's credits, which are none of a client's business.
    return can(actor, 'team') ? view : { ...view, scheduleProblem: null };
  },
});

import { createHash } from 'node:crypto';
import { eq, sql } from 'drizzle-orm';
import type { Database, Transaction } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { visibilityProjects, type VisibilityProject } from '@/db/schema/visibility';

const defaults: Omit<VisibilityProject, 'siteId'> = {
  aliases: [],
  country: null,
  language: null,
  focus: '',
  disabledEngines: [],
  repeats: 3,
  schedule: 'off',
  nextScanAt: null,
  scheduleProblem: null,
};

/** Every site has a project, whether or not one was ever saved. */
export async function loadProject(db: Database, site: Pick<Site, 'id'>): Promise<VisibilityProject> {
  const [saved] = await db.select().from(visibilityProjects).where(eq(visibilityProjects.siteId, site.id));
  return saved ?? { siteId: site.id, ...defaults };
}

export async function saveProject(tx: Transaction, project: VisibilityProject): Promise<void> {
  await tx
    .insert(visibilityProjects)
    .values(project)
    .onConflictDoUpdate({ target: visibilityProjects.siteId, set: project });
}

/** Until the transaction ends, nobody else counts or adds to the site's prompts, competitors or scans. */
export async function lockProject(tx: Transaction, site: Pick<Site, 'id'>): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext('pagetide:visibility'), hashtext(${site.id}))`);
}

export function hashOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('base64url').slice(0, 22);
}

/** The same for two texts that differ only in case or spacing. */
export function textKey(text: string): string {
  return hashOf(text.normalize('NFC').toLowerCase().replace(/\s+/g, ' '));
}

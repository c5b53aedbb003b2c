import { sql } from 'drizzle-orm';
import { database } from '@/db/connection';
import { sites, type Site } from '@/db/schema/sites';
import { auditEvents } from '@/db/schema/teams';
import { apiKeys } from '@/db/schema/workspaces';
import type { Actor } from './actor';
import { logError } from './log';

const MAX_SUMMARY = 500;

/** Adds a line to the audit log. Jobs only carry out what a person asked for, so they add none. */
export async function recordChange(actor: Actor, summary: string, site?: Site): Promise<void> {
  if (actor.type === 'job') return;
  const keyName = actor.type === 'key' ? sql`(select name from ${apiKeys} where id = ${actor.keyId})` : null;
  try {
    await database()
      .insert(auditEvents)
      .values({
        workspaceId: actor.workspaceId,
        userId: actor.userId,
        via: actor.via ?? (actor.type === 'user' ? 'page' : 'rest'),
        credential: actor.type === 'app' ? (actor.appName ?? 'A connected app') : keyName,
        // The change may have been the site's deletion.
        siteId: site && sql`(select id from ${sites} where id = ${site.id})`,
        siteName: site?.name,
        summary: summary.length > MAX_SUMMARY ? `${summary.slice(0, MAX_SUMMARY).toWellFormed()}…` : summary,
      });
  } catch (error) {
    // The change is made by now, and an error would invite the caller to make it twice.
    logError('Audit log', error);
  }
}

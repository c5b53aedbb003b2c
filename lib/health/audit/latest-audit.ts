import { and, desc, eq, isNotNull } from 'drizzle-orm';
import { database } from '@/db/connection';
import { crawls } from '@/db/schema/crawls';
import type { Site } from '@/db/schema/sites';
import type { AuditResult } from './build-audit';

export interface StoredAudit extends AuditResult {
  finishedAt: string;
}

/** The site's latest finished audit, or the latest that started from `url`. */
export async function latestAudit(site: Site, url?: string): Promise<StoredAudit | null> {
  const [row] = await database()
    .select({ result: crawls.result, finishedAt: crawls.finishedAt })
    .from(crawls)
    .where(
      and(
        eq(crawls.siteId, site.id),
        eq(crawls.kind, 'audit'),
        isNotNull(crawls.finishedAt),
        url ? eq(crawls.url, url) : undefined,
      ),
    )
    .orderBy(desc(crawls.finishedAt))
    .limit(1);
  return row ? { ...(row.result as AuditResult), finishedAt: row.finishedAt!.toISOString() } : null;
}

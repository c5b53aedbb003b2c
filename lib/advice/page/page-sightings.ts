import { and, desc, eq, isNotNull } from 'drizzle-orm';
import { database } from '@/db/connection';
import { importedPages, imports } from '@/db/schema/imports';
import type { Site } from '@/db/schema/sites';
import { watchedPages } from '@/db/schema/watch';
import { pageKey } from '@/lib/analysis/page-key';
import { parsePageAddress } from '@/lib/analysis/urls';
import type { PageChange, PageReading } from '@/lib/traffic/pure/watched';
import { loadPageChanges } from '@/lib/traffic/watched/load-changes';
import { readAuditedPages, type PageInAudit } from '@/lib/health/audit/read-pages';
import { fitSnippet } from '@/lib/health/pure/snippet-width';

/** The page as a search result would show it. Google often writes its own. */
export interface Snippet {
  title: string | null;
  description: string | null;
  /** As far as a desktop result has room. */
  shownTitle: string | null;
  shownDescription: string | null;
  source: 'watch' | 'audit' | 'import';
  readAt: string;
}

/** What the watch found when it last read the page. */
export interface LatestReading {
  readAt: string;
  status: number | null;
  redirectsTo: string | null;
  /** What in robots.txt keeps Googlebot from it. */
  blockedBy: string | null;
  /** The tag or header that says noindex. */
  noindex: string | null;
  canonical: string | null;
}

export interface Sightings {
  /** Null where nothing has read the page's HTML. */
  snippet: Snippet | null;
  /** Null for a page that the watch has never read. */
  watch: LatestReading | null;
  /** The latest 20, newest first. */
  changes: PageChange[];
  /** Null for a page that no audit has visited. */
  audit: Pick<PageInAudit, 'auditedAt' | 'outcome' | 'clickDepth' | 'problems'> | null;
  linksIn: PageInAudit['linksIn'];
}

const CHANGES_SHOWN = 20;

type Head = Pick<Snippet, 'title' | 'description' | 'source' | 'readAt'>;

async function loadWatched(site: Site, key: string, pageId: number | null) {
  const { id, url, readAt, siteId } = watchedPages;
  const all = await database()
    .select({ id, url, readAt, pageId: watchedPages.pageId })
    .from(watchedPages)
    .where(and(eq(siteId, site.id), isNotNull(readAt)))
    .orderBy(desc(readAt));
  const isOwn = (row: { url: string }): boolean => pageKey(row.url, site.host) === key;
  // An address that the page has moved from tells its history, but not how it stands now.
  const urls = all.filter((row) => isOwn(row) || (pageId !== null && row.pageId === pageId)).map((row) => row.url);
  const changes = urls.length > 0 ? await loadPageChanges(database(), site, { urls, limit: CHANGES_SHOWN }) : [];
  const latest = all.find(isOwn);
  const [stored] = latest ? await database().select().from(watchedPages).where(eq(id, latest.id)) : [];
  const reading = stored ? { ...(stored.reading as PageReading), readAt: stored.readAt!.toISOString() } : null;
  return { reading, changes };
}

async function importedHead(site: Site, url: string): Promise<Head | undefined> {
  const { host, path, suffix } = parsePageAddress(url, site.host)!;
  const [row] = await database()
    .select({ title: importedPages.title, description: importedPages.metaDescription, at: imports.createdAt })
    .from(importedPages)
    .innerJoin(imports, eq(imports.id, importedPages.importId))
    .where(and(eq(imports.siteId, site.id), eq(importedPages.host, host), eq(importedPages.path, path + suffix)))
    .orderBy(desc(imports.createdAt))
    .limit(1);
  if (!row?.title) return undefined;
  return { title: row.title, description: row.description, source: 'import', readAt: row.at.toISOString() };
}

function snippetOf(head: Head): Snippet {
  const shown = (field: 'title' | 'description'): string | null => head[field] && fitSnippet(field, head[field]).shown;
  return { ...head, shownTitle: shown('title'), shownDescription: shown('description') };
}

/** All that the watch, the audits and imported crawls have seen of a page. */
export async function loadSightings(
  site: Site,
  { url, key, pageId }: { url: string; key: string; pageId: number | null },
): Promise<Sightings> {
  const { reading, changes } = await loadWatched(site, key, pageId);
  const audited = (await readAuditedPages(site, [url])).get(url);
  const heads: Head[] = [];
  // What lies at the end of a redirect is another page's.
  if (reading?.content && !reading.redirect) {
    const { title, description } = reading.content;
    heads.push({ title, description, source: 'watch', readAt: reading.readAt });
  }
  if (audited?.outcome === 'page')
    heads.push({ title: audited.title, description: audited.description, source: 'audit', readAt: audited.auditedAt });
  const head = heads.sort((a, b) => b.readAt.localeCompare(a.readAt))[0] ?? (await importedHead(site, url));
  const own = reading?.redirect ? null : reading?.content;
  return {
    snippet: head ? snippetOf(head) : null,
    watch: reading && {
      readAt: reading.readAt,
      status: reading.status,
      redirectsTo: reading.redirect?.to ?? null,
      blockedBy: reading.blockedBy,
      noindex: own?.noindex ?? null,
      canonical: own?.canonical ?? null,
    },
    changes,
    audit: audited
      ? {
          auditedAt: audited.auditedAt,
          outcome: audited.outcome,
          clickDepth: audited.clickDepth,
          problems: audited.problems,
        }
      : null,
    linksIn: audited?.linksIn ?? null,
  };
}

import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { addressOfPage, pageKey } from '@/lib/analysis/page-key';
import { pageLabel, type PageSums } from '@/lib/analysis/report';
import { parsePageAddress } from '@/lib/analysis/urls';
import { readAuditedPages, type PageInAudit } from '@/lib/health/audit/read-pages';
import type { DatedReading } from '@/lib/traffic/pure/watched';
import { loadPageReadings } from '@/lib/traffic/watched/load-readings';
import type { KnownPages, PageKnowledge } from '../pure/opportunities/evidence';

type Reading = Omit<PageKnowledge, 'unlinkedFrom'>;

export function labelOfAddress(url: string, { host: siteHost }: Site): string {
  const address = parsePageAddress(url, siteHost);
  if (!address) return url;
  const { host, path, trailingSlash, suffix } = address;
  return pageLabel({ host, spellings: [`${path}${trailingSlash ? '/' : ''}${suffix}`] }, siteHost);
}

/** Only the beginning of a long page is kept, and a word may be missing from that alone. */
function wholeText(page: { text: string | null; wordCount: number | null } | null): string | null {
  return page?.text && page.wordCount !== null && page.text.split(/\s+/).length >= page.wordCount * 0.95
    ? page.text
    : null;
}

/** A refusal or a server's error says nothing of the page. */
function fromWatch({ url, readAt, status, redirect, content }: DatedReading, site: Site): Reading | null {
  const isGone = status === 404 || status === 410;
  if (!content && !isGone && !redirect) return null;
  const { title = null, description = null, h1 = null, hreflang = [], canonical, noindex } = content ?? {};
  const isHidden = noindex || (canonical && pageKey(canonical, site.host) !== pageKey(url, site.host));
  const state = redirect ? 'redirects' : isGone ? 'gone' : isHidden ? 'hidden' : 'read';
  return {
    state,
    readAt,
    title,
    description,
    h1,
    text: wholeText(content),
    opening: content?.text,
    twins: hreflang.map((twin) => labelOfAddress(twin.url, site)),
  };
}

function fromAudit(page: PageInAudit, site: Site): Reading | null {
  const { outcome, auditedAt: readAt, title, description, h1 } = page;
  if (outcome !== 'page' && outcome !== 'redirect') return null;
  const isElsewhere =
    page.redirectsTo !== null && pageKey(page.redirectsTo, site.host) !== pageKey(page.url, site.host);
  if (outcome === 'redirect' && !isElsewhere) return null;
  const state = isElsewhere ? 'redirects' : page.isIndexable === false ? 'hidden' : 'read';
  return {
    state,
    readAt,
    title,
    description,
    h1,
    text: wholeText(page),
    opening: page.text,
    twins: page.twins.map((twin) => labelOfAddress(twin.url, site)),
  };
}

/** Each page as the watch or an audit last read it, whichever was later. */
export async function readPages(db: Database, site: Site, pages: PageSums[]): Promise<KnownPages> {
  if (pages.length === 0) return new Map();
  const watched = await loadPageReadings(
    db,
    site,
    pages.map(({ id }) => id),
  );
  const audited = await readAuditedPages(site, pages.map(addressOfPage));
  return new Map(
    pages.flatMap((page) => {
      const [byWatch, byAudit] = [watched.get(page.id), audited.get(addressOfPage(page))];
      const [latest] = [byWatch && fromWatch(byWatch, site), byAudit && fromAudit(byAudit, site)]
        .flatMap((reading) => reading ?? [])
        .sort((a, b) => b.readAt.localeCompare(a.readAt));
      return latest ? [[page.id, { ...latest, unlinkedFrom: new Map() }]] : [];
    }),
  );
}

import { z } from 'zod';
import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { formatDate } from '@/lib/analysis/format';
import { isNoteCode } from '@/lib/analysis/note-codes';
import type { Note } from '@/lib/analysis/notes';
import { addressOfPage, pageKey } from '@/lib/analysis/page-key';
import { compilePatterns } from '@/lib/analysis/patterns';
import { pageLabel, type PageSums } from '@/lib/analysis/report';
import { can, type Actor } from '@/lib/platform/actor';
import { AppError, notFound } from '@/lib/platform/errors';
import { requiredText } from '@/lib/platform/input';
import { everyRow } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { findPageIds } from '@/lib/data/facts/find-pages';
import { loadFolds } from '@/lib/data/facts/folds';
import { loadPageNames } from '@/lib/data/facts/load-names';
import type { ActionView } from '@/lib/traffic/actions/action';
import { listActions } from '@/lib/traffic/actions/list-actions';
import { factIdOf } from '@/lib/traffic/reports/scope';
import { askAboutPage } from '@/lib/health/index-status/check-page-now';
import { loadIndexStanding, type IndexStanding } from '@/lib/health/index-status/page-standing';
import { keyWithin, likelyAddress, nameOf, outsideSite, wholeAddress } from '@/lib/health/index-status/site-addresses';
import { loadPageCitations, type PageCitations } from './page-citations';
import { loadSightings, type Sightings } from './page-sightings';

/** All that is known of a page beside its figures. */
export interface PageProfile extends IndexStanding, Sightings {
  /** For its figures and queries. Null for a page that the site's traffic data does not name. */
  pageId: string | null;
  label: string;
  url: string;
  /** Null where no AI answer's sources are known. */
  aiCitations: PageCitations | null;
  /** The open ones whose patterns match the page. */
  actions: Pick<ActionView, 'id' | 'title' | 'detail' | 'priority' | 'status'>[];
  notes: Note[];
}

interface Subject {
  pageId: number | null;
  name: Pick<PageSums, 'host' | 'spellings' | 'aliases'>;
  url: string;
  key: string;
}

/** A verdict this young is given again, so that a question asked twice costs one inspection. */
const FRESH_MS = 60_000;

/** Changes that can put a page into the index or take it out. */
const DECISIVE = ['status', 'redirect', 'robots', 'noindex', 'canonical'];

async function findSubject(site: Site, { page, pageId }: { page?: string; pageId?: string }): Promise<Subject> {
  const db = database();
  const askedId = pageId === undefined ? null : factIdOf('Page', pageId);
  const id = askedId
    ? (await loadFolds(db, site)).pageOf(askedId) || askedId
    : (await findPageIds(db, site, [page ?? '']))[0];
  const [stored] = id ? await loadPageNames(db, site, [id]) : [];
  if (stored) {
    const url = likelyAddress(addressOfPage(stored), site) ?? addressOfPage(stored);
    return { pageId: stored.id, name: stored, url, key: pageKey(url, site.host) ?? '' };
  }
  if (page === undefined) throw notFound('Page');
  const url = wholeAddress(page, site);
  const key = url && keyWithin(site)(url);
  if (!key) throw outsideSite(site);
  return { pageId: null, name: nameOf(url, site), url, key };
}

/** What Google cannot answer is a note, since the rest of the page is still worth having. */
async function refreshVerdict(site: Site, url: string): Promise<Note[]> {
  try {
    await askAboutPage(site, url, 'change');
    return [];
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    const code = isNoteCode(error.code) ? error.code : 'not_inspected';
    return [{ code, message: `Google gave no new verdict on this page. ${error.message}` }];
  }
}

function verdictNotes({ indexStatus, isConnected }: IndexStanding, { changes }: Sightings): Note[] {
  if (!indexStatus) {
    const remedy = isConnected
      ? 'Google has not been asked yet.'
      : 'Connect Search Console, or import its list of indexed pages.';
    return [{ code: 'not_inspected', message: `It is not known whether Google has indexed this page. ${remedy}` }];
  }
  const seenUntil = indexStatus.lastCrawledAt ?? indexStatus.checkedAt;
  const later = changes.find(({ field, seenAt }) => DECISIVE.includes(field) && seenAt > seenUntil);
  if (!later) return [];
  const message = `Google last read this page on ${formatDate(seenUntil)}, and the watch saw it change on ${formatDate(later.seenAt)}. The verdict may be of the page as it was before.`;
  return [{ code: 'verdict_behind', message }];
}

async function openActions(actor: Actor, site: Site, { name }: Subject): Promise<PageProfile['actions']> {
  const open = await everyRow((window) => listActions(actor, { siteId: site.id, status: 'open', ...window }));
  return open
    .filter(({ patterns }) => compilePatterns(patterns)(name))
    .map(({ id, title, detail, priority, status }) => ({ id, title, detail, priority, status }));
}

export const getPageProfile = siteVerb({
  access: 'read',
  input: z
    .object({
      page: requiredText(4000).optional().describe('The page’s address or path. It need not have had any traffic.'),
      pageId: z.string().optional().describe('In place of `page`: its id in the list of pages.'),
      checkIndex: z
        .union([z.boolean(), z.stringbool()], 'must be true or false')
        .default(false)
        .describe('Asks Google about the page first, which takes some seconds. Never done for a client.'),
    })
    .refine(({ page, pageId }) => (page === undefined) !== (pageId === undefined), 'Give either page or pageId'),
  async run({ checkIndex, ...named }, { actor, site }): Promise<PageProfile> {
    const subject = await findSubject(site, named);
    const { pageId, name, url, key } = subject;
    let standing = await loadIndexStanding(site, key);
    const isFresh = Date.now() - Date.parse(standing.indexStatus?.checkedAt ?? '') < FRESH_MS;
    const isAsked = checkIndex && !isFresh && standing.isConnected && can(actor, 'team');
    const failures = isAsked ? await refreshVerdict(site, url) : [];
    if (isAsked) standing = await loadIndexStanding(site, key);

    const sightings = await loadSightings(site, subject);
    const keys = [key, ...(name.aliases ?? []).map((alias) => pageKey(addressOfPage(alias), site.host))];
    return {
      pageId: pageId?.toString() ?? null,
      label: pageLabel(name, site.host),
      url: standing.indexStatus?.url ?? url,
      ...standing,
      ...sightings,
      aiCitations: await loadPageCitations(site, keys),
      actions: await openActions(actor, site, subject),
      notes: [...failures, ...verdictNotes(standing, sightings)],
    };
  },
});

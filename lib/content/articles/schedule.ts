import type { ArticleRow, WordPressRow } from '@/db/schema/articles';

export const articleStatuses = ['writing', 'brief', 'draft', 'needs_approval', 'scheduled', 'published'] as const;

export type ArticleStatus = (typeof articleStatuses)[number];

export interface Schedulable extends Pick<
  ArticleRow,
  'scheduledDate' | 'version' | 'approvedVersion' | 'editedAt' | 'publishedDate'
> {
  hasText: boolean;
  isWriting: boolean;
}

type Destination = Pick<WordPressRow, 'timeZone' | 'autoPublish'> | null;

/** Without approval, a text that someone is still working on must not go out between two saves. */
const QUIET_MS = 3_600_000;

/** The date where the blog is. At midnight UTC it is still yesterday for a blog in America. */
export function todayAt(destination: Destination): string {
  return new Date().toLocaleDateString('sv-SE', { timeZone: destination?.timeZone ?? 'UTC' });
}

/** An approval is of one version, so any change ends it. */
export const isApproved = ({ approvedVersion, version }: Pick<Schedulable, 'approvedVersion' | 'version'>): boolean =>
  approvedVersion === version;

export function statusOf(article: Schedulable, destination: Destination): ArticleStatus {
  if (article.publishedDate) return 'published';
  if (article.isWriting) return 'writing';
  if (!article.hasText) return 'brief';
  if (!destination || !article.scheduledDate) return 'draft';
  return isApproved(article) || destination.autoPublish ? 'scheduled' : 'needs_approval';
}

/** The one rule for whether an article may be made public now. */
export function isDue(article: Schedulable, destination: Destination): boolean {
  // Claude's text is whole once it is stored, even if its job has not yet been marked done.
  if (statusOf({ ...article, isWriting: false }, destination) !== 'scheduled') return false;
  const isQuiet = !article.editedAt || Date.now() - article.editedAt.getTime() >= QUIET_MS;
  return article.scheduledDate! <= todayAt(destination) && (isApproved(article) || isQuiet);
}

import { listOf, plural } from '@/lib/analysis/format';
import { splitWords } from '@/lib/analysis/text/words';
import { changeFields, type ChangeField } from '@/lib/traffic/pure/watched';
import { surplus } from './moving-parts';
import type { Change } from './sighting';

type OnPage = Change & { url: string };

const editNouns: Partial<Record<ChangeField, string>> = {
  title: 'title',
  description: 'description',
  h1: 'H1',
  text: 'main text',
};

/** So many pages are not edited on one day but by a template or in bulk, however different the words. */
export const BULK = 5;

export const isEdit = ({ field }: Pick<Change, 'field'>): boolean => field in editNouns;

const byField = (a: Pick<Change, 'field'>, b: Pick<Change, 'field'>): number =>
  changeFields.indexOf(a.field) - changeFields.indexOf(b.field);

/** The same for all the pages that one change of a template touched. */
function signatureOf(change: Change): string {
  const { field, before, after } = change;
  if (!isEdit(change)) return `${field} ${field === 'status' ? after : after !== null}`;
  const [was, is] = [splitWords(before ?? ''), splitWords(after ?? '')];
  return `${field} ${surplus(was, is).sort()} / ${surplus(is, was).sort()}`;
}

/** Puts together what was changed together: all edits of a page, and all pages that were changed alike. */
export function groupIntoEvents<Each extends OnPage>(changes: Each[]): Each[][] {
  const sortOf = (change: Change): string => `${change.seenAt} ${isEdit(change)} ${change.isUndoing}`;
  let pages = [...Map.groupBy(changes.toSorted(byField), (change) => `${sortOf(change)} ${change.url}`).values()];
  const events: Each[][] = [];
  function gather(least: number, nameOf: (change: Each) => string): void {
    // A page that is gone has one change that matters, whatever followed from it.
    const telling = (page: Each[]): Each[] => (isEdit(page[0]!) ? page : page.slice(0, 1));
    const named = pages.flatMap((page) => telling(page).map((each) => ({ page, name: sortOf(each) + nameOf(each) })));
    const left = new Set(pages);
    for (const alike of [...Map.groupBy(named, ({ name }) => name).values()].sort((a, b) => b.length - a.length)) {
      const members = alike.map(({ page }) => page).filter((page) => left.has(page));
      if (members.length < least) continue;
      events.push(members.flat());
      for (const page of members) left.delete(page);
    }
    pages = [...left];
  }
  gather(2, signatureOf);
  gather(BULK, (change) => (isEdit(change) ? change.field : change.url));
  return [...events, ...pages];
}

export type Described = Pick<Change, 'field' | 'after'>;

/** "Title and H1 changed on /pricing", or "noindex added to 40 pages". `pages` is a page's label, or their number. */
export function eventTitle(changes: Described[], pages: string | number): string {
  const where = typeof pages === 'string' ? pages : plural(pages, 'page');
  const sorted = changes.toSorted(byField);
  const { field, after } = sorted[0]!;
  const redirect = sorted.find((change) => change.field === 'redirect');
  if (redirect?.after) return `${where} began to redirect${field === 'status' ? '' : ' elsewhere'}`;
  if (field === 'status') return `${where} began to answer with status ${after}`;
  if (field === 'robots') return `robots.txt ${after ? 'began' : 'ceased'} to block ${where}`;
  if (field === 'noindex') return after ? `noindex added to ${where}` : `noindex removed from ${where}`;
  if (field === 'canonical') return `Canonical ${after ? 'changed on' : 'removed from'} ${where}`;
  const nouns = listOf([...new Set(sorted.map((change) => editNouns[change.field] ?? change.field))]);
  return `${nouns.replace(/^./, (letter) => letter.toUpperCase())} changed on ${where}`;
}

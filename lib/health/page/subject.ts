const TITLE_SEPARATOR = / [|–—·»-] |｜/;

/** The last part of a path as words, without its extension, date or id. */
export function slugWords(path: string): string {
  const slug = path.split('/').findLast(Boolean) ?? '';
  return slug
    .replace(/\.\w{2,5}$/, '')
    .replace(/^\d{4}-\d\d-\d\d|(^|[-_])(\d{4,}|(?=[a-f]*\d)[a-f\d]{8,})(?=$|[-_])/g, '')
    .replace(/[-_+]+/g, ' ')
    .trim();
}

/** What a page is about, in its own words: its H1, or its title without the site's name, or else its address. */
export function subjectOf({ title, h1, path }: { title?: string | null; h1?: string | null; path: string }): string {
  const parts = title?.split(TITLE_SEPARATOR) ?? [];
  const longest = parts.reduce((best, part) => (part.length > best.length * 1.5 ? part : best), parts[0] ?? '');
  return h1 || longest || slugWords(path);
}

/**
 * What a theme repeats on every page, such as the site's name, says nothing of any. As the H1 it leaves the title to
 * tell them apart, and within a title it may well be the longest part.
 */
export function withoutSharedNames<Page extends { title?: string | null; h1?: string | null }>(pages: Page[]): Page[] {
  const partsOf = ({ title }: Page): string[] => title?.split(TITLE_SEPARATOR) ?? [];
  const h1s = Map.groupBy(pages, ({ h1 }) => h1);
  const parts = Map.groupBy(pages.flatMap(partsOf), (part) => part);
  return pages.map((page) => {
    const own = partsOf(page).filter((part) => parts.get(part)!.length <= 2);
    return { ...page, title: own.join(' | ') || page.title, h1: h1s.get(page.h1)!.length > 2 ? null : page.h1 };
  });
}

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
  const parts = title?.split(/ [|–—·»-] |｜/) ?? [];
  const longest = parts.reduce((best, part) => (part.length > best.length * 1.5 ? part : best), parts[0] ?? '');
  return h1 || longest || slugWords(path);
}

/** A theme that makes the site's name the H1 of every page leaves the title to tell them apart. */
export function withoutSharedH1s<Page extends { h1?: string | null }>(pages: Page[]): Page[] {
  const sharers = Map.groupBy(pages, ({ h1 }) => h1);
  return pages.map((page) => (sharers.get(page.h1)!.length > 2 ? { ...page, h1: null } : page));
}

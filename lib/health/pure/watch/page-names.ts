import { pagePattern } from '@/lib/analysis/pattern-text';
import { parsePageAddress } from '@/lib/analysis/urls';

/** A folder stands for its pages only where this many of them show it. */
const FOLDER_PAGES = 5;

function spell(url: string, siteHost: string): { host: string; spelling: string } {
  const { host, path, trailingSlash, suffix } = parsePageAddress(url, siteHost)!;
  return { host, spelling: path + (trailingSlash ? '/' : '') + suffix };
}

/** Its path, with its host where that is not the site's own. */
export function addressLabel(url: string, siteHost: string): string {
  const { host, spelling } = spell(url, siteHost);
  return host === siteHost ? spelling : host + spelling;
}

/** Where every watched page of a folder changed, the folder's template did, and so did its pages that are not watched. */
export function patternsOf(changed: string[], watched: string[], siteHost: string): string[] {
  const patternOf = (url: string): string => {
    const { host, spelling } = spell(url, siteHost);
    return pagePattern(host, spelling, siteHost);
  };
  const own = changed.map(patternOf);
  if (own.length < FOLDER_PAGES) return own;
  const isChanged = new Set(own);
  const byFolder = Map.groupBy(watched.map(patternOf), (pattern) => /^[^/]*\/[^/?]+\/(?=.)/.exec(pattern)?.[0] ?? '');
  const whole = [...byFolder].flatMap(([folder, pages]) =>
    folder && pages.length >= FOLDER_PAGES && pages.every((page) => isChanged.has(page)) ? folder : [],
  );
  const inFolder = (pattern: string): boolean => whole.some((folder) => pattern.startsWith(folder));
  return [...whole.map((folder) => `${folder}*`), ...own.filter((pattern) => !inFolder(pattern))];
}

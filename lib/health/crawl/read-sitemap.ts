import sax from 'sax';
import { FetchError, guardedFetch, type Fetched } from '@/lib/services/guarded-fetch';

export interface Sitemap {
  urls: string[];
  /** What could not be read, a sentence each. */
  problems: string[];
}

const MAX_FILES = 50;
const MAX_URLS = 50_000;
const MAX_MILLISECONDS = 120_000;

/** A page's own `<loc>`, not that of its images. A plain list of addresses is a sitemap too. */
export function parseSitemap(content: string): { pages: string[]; sitemaps: string[] } {
  const isAddress = (text: string): boolean => /^https?:\/\/\S/i.test(text);
  if (!content.trimStart().startsWith('<'))
    return {
      pages: content
        .split('\n')
        .map((line) => line.trim())
        .filter(isAddress),
      sitemaps: [],
    };

  const found = { pages: [] as string[], sitemaps: [] as string[] };
  // Lenient, since real sitemaps hold bare ampersands.
  const parser = sax.parser(false, { lowercase: true });
  const open: string[] = [];
  let text = '';
  parser.onopentag = ({ name }) => {
    open.push(name.replace(/^.*:/, ''));
    text = '';
  };
  parser.ontext = parser.oncdata = (more) => (text += more);
  parser.onerror = () => parser.resume();
  parser.onclosetag = () => {
    if (open.pop() !== 'loc' || !isAddress(text.trim())) return;
    if (open.at(-1) === 'url') found.pages.push(text.trim());
    if (open.at(-1) === 'sitemap') found.sitemaps.push(text.trim());
  };
  parser.write(content).close();
  return found;
}

/** Follows sitemap indexes, through the guarded fetch. A file that fails is reported, and the rest are still read. */
export async function readSitemap(
  address: string | string[],
  fetchFile: (address: string) => Promise<Fetched> = guardedFetch,
): Promise<Sitemap> {
  const deadline = Date.now() + MAX_MILLISECONDS;
  const files = new Set([address].flat());
  const urls = new Set<string>();
  const problems: string[] = [];
  let filesRead = 0;
  let isCut = false;
  for (const file of files) {
    if ((isCut = filesRead++ === MAX_FILES || urls.size >= MAX_URLS || Date.now() > deadline)) break;
    try {
      const { status, body } = await fetchFile(file);
      const { pages, sitemaps } = parseSitemap(status === 200 ? body.toString('utf8') : '');
      if (pages.length + sitemaps.length === 0)
        problems.push(`${file} ${status === 200 ? 'lists no pages' : `answered with status ${status}`}.`);
      for (const page of pages) urls.add(page);
      for (const sitemap of sitemaps) files.add(sitemap);
    } catch (error) {
      if (!(error instanceof FetchError)) throw error;
      problems.push(`${file}: ${error.message}`);
    }
  }
  if (isCut || urls.size > MAX_URLS)
    problems.push('Only part was read: the limits are 50 files, 50,000 pages and 2 minutes.');
  return { urls: [...urls].slice(0, MAX_URLS), problems };
}

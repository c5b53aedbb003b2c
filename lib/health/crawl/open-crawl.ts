import type { Note } from '@/lib/analysis/notes';
import { AppError } from '@/lib/platform/errors';
import { readSitemap } from './read-sitemap';
import { FetchError, fetchLimits } from '@/lib/services/guarded-fetch';
import { clip, tidy } from '../page/text';
import { hostOf, resolveAddress } from './addresses';
import { AGENT } from './robots';
import type { Reading, Scope } from './types';
import type { Visitor } from './visitor';

/** The sitemap protocol's own limit. */
const SITEMAP_BYTES = 50 * 2 ** 20;

export interface Opening {
  url: string;
  reading: Reading;
  scope: Scope;
}

/** Follows the given address to the page where the crawl starts. What stops it here is an error, not a finding. */
export async function findStart(given: string, visitor: Visitor): Promise<Opening> {
  let url = resolveAddress(given) ?? given;
  const isWholeSite = new URL(url).pathname === '/';
  for (let hop = 0; hop <= fetchLimits.redirects; hop++) {
    const reading = await visitor.request(url).catch((error: unknown) => {
      if (!(error instanceof FetchError)) throw error;
      throw new AppError('bad_input', `${hop > 0 ? `${given} redirects to ${url}. ` : ''}${error.message}`);
    });
    if (reading.visit.outcome === 'redirect') url = reading.visit.to;
    else {
      // A home page that leads on to /en/ still stands for the whole site.
      const folder = isWholeSite ? '' : new URL(url).pathname.replace(/\/([^/]*\.(html?|php|aspx?))?$/, '');
      return { url, reading, scope: { host: hostOf(url), folder } };
    }
  }
  throw new AppError('bad_input', `${given} redirects more than ${fetchLimits.redirects} times.`);
}

/** The addresses in the sitemaps that robots.txt names, or else in the first that is found at a usual place. */
export async function findSitemapUrls(
  { url, scope }: Opening,
  visitor: Visitor,
): Promise<{ urls: string[]; notes: Note[] }> {
  const robots = await visitor.robotsOf(url);
  const read = (files: string[]) => readSitemap(files, (file) => visitor.fetch(file, { bytes: SITEMAP_BYTES }));
  const named = await read(robots.sitemaps.flatMap((file) => resolveAddress(file, url) ?? []));
  const usual = new Set(
    [`${scope.folder}/sitemap.xml`, '/sitemap.xml', '/sitemap_index.xml'].map((path) => new URL(url).origin + path),
  );
  let { urls, problems } = named;
  for (const file of usual) {
    if (urls.length > 0 || robots.sitemaps.includes(file) || robots.ruleAgainst(file, AGENT)) continue;
    const found = await read([file]);
    if (found.urls.length > 0) [urls, problems] = [found.urls, [...problems, ...found.problems]];
  }
  const notes = problems
    .slice(0, 3)
    .map((problem): Note => ({ code: 'sitemap', message: `Sitemap: ${clip(tidy(problem), 400)}` }));
  if (urls.length === 0)
    notes.push({ code: 'no_sitemap', message: 'No sitemap was found, so pages that nothing links to may be missed.' });
  return { urls: urls.flatMap((listed) => resolveAddress(listed) ?? []), notes };
}

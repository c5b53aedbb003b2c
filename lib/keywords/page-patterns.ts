import { pathOf } from './pure/plan/types';
import { pagePattern } from '@/lib/analysis/pattern-text';
import type { Addressed } from '@/lib/analysis/patterns';

/** A plan's page as patterns see it. */
export function addressOf(url: string): Addressed {
  return { host: url.slice(0, url.indexOf('/')), spellings: [pathOf(url)] };
}

/** The patterns that match these pages and no others. */
export function pagePatterns(urls: string[], siteHost: string): string[] {
  return [...new Set(urls.map((url) => pagePattern(addressOf(url).host, pathOf(url), siteHost)))];
}

import { pathOf } from './pure/plan/types';
import { literalPattern } from '@/lib/analysis/pattern-text';
import type { Addressed } from '@/lib/analysis/patterns';

/** A plan's page as patterns see it. */
export function addressOf(url: string): Addressed {
  return { host: url.slice(0, url.indexOf('/')), spellings: [pathOf(url)] };
}

/** The patterns that match these pages and no others. */
export function pagePatterns(urls: string[]): string[] {
  return [...new Set(urls.map((url) => literalPattern(pathOf(url))))];
}

import { pathOf } from './pure/plan/types';
import { literalPattern } from '@/lib/analysis/patterns';

/** The patterns that match these pages and no others. */
export function pagePatterns(urls: string[]): string[] {
  return [...new Set(urls.map((url) => literalPattern(pathOf(url))))];
}

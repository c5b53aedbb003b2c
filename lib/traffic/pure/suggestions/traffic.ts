import type { Addressed } from '@/lib/analysis/patterns';
import type { Period } from '@/lib/analysis/periods';

export interface PageTraffic extends Addressed {
  id: number;
  traffic: number;
}

export interface SiteTraffic {
  metric: 'views' | 'clicks' | 'sessions' | 'impressions';
  period: Period;
  /** Busiest first. */
  pages: PageTraffic[];
}

export interface ProposedCluster {
  name: string;
  patterns: string[];
  reason: string;
}

export function trafficOf(pages: PageTraffic[]): number {
  return pages.reduce((sum, page) => sum + page.traffic, 0);
}

export function segmentsOf(page: Pick<PageTraffic, 'spellings'>): string[] {
  return page.spellings[0]!.split('/').filter(Boolean);
}

export function titleCase(slug: string): string {
  const words =
    slug
      .replace(/[-_+\s]+/g, ' ')
      .trim()
      .slice(0, 80)
      .toWellFormed() || slug.slice(0, 80);
  if (words.length <= 2) return words.toUpperCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

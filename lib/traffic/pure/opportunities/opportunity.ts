import type { CtrCurve, Ranked } from '@/lib/analysis/ctr-curve';
import type { PageSums } from '@/lib/analysis/report';

export const opportunityLabels = {
  striking_distance: 'Striking distance',
  low_ctr: 'Low CTR',
  decay: 'Decaying pages',
  cannibalisation: 'Cannibalization',
} as const;

export type OpportunityKind = keyof typeof opportunityLabels;

export const opportunityKinds = Object.keys(opportunityLabels) as OpportunityKind[];

export interface NamedPage {
  id: number;
  label: string;
}

interface Common {
  /** More clicks over a period as long as this one, by the site's own non-brand CTR curve. */
  estimatedClicks: number;
  clicks: number;
  impressions: number;
  position: number | null;
}

interface OnQuery {
  queryId: number;
  query: string;
}

export type Opportunity = Common &
  (
    | ({ kind: 'striking_distance'; page: NamedPage | null; targetPosition: number } & OnQuery)
    | { kind: 'low_ctr'; page: NamedPage; usualCtr: number }
    | { kind: 'decay'; page: NamedPage; earlierClicks: number; earlierEnd: string; hasVanished: boolean }
    | ({ kind: 'cannibalisation'; pages: (NamedPage & Ranked & { share: number })[] } & OnQuery)
  );

export interface OpportunityInput {
  siteHost: string;
  curve: CtrCurve;
  /** Without vanity pages. */
  pages: PageSums[];
  /** Non-brand only, like `queryPages`. */
  queries: (Ranked & OnQuery)[];
  queryPages: (Ranked & OnQuery & { pageId: number })[];
  /** Pages set against earlier periods of the same length, without those that merely moved. */
  earlier: { end: string; pages: PageSums[] }[];
}

export const FIRST_PAGE = 10;

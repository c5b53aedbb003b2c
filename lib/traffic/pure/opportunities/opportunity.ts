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

export interface OnQuery {
  queryId: number;
  query: string;
}

export type Rival = NamedPage & Ranked & { share: number };

export interface Decay {
  kind: 'decay';
  page: NamedPage;
  earlierClicks: number;
  earlierEnd: string;
  earlierPosition: number | null;
  hasVanished: boolean;
  /** What fell. `impressions` means at much the same position, so that fewer people may be searching. */
  fell: 'position' | 'impressions' | 'ctr' | null;
}

export type Opportunity = Common &
  (
    | ({ kind: 'striking_distance'; page: NamedPage | null; targetPosition: number } & OnQuery)
    | { kind: 'low_ctr'; page: NamedPage; usualCtr: number }
    | Decay
    | ({ kind: 'cannibalisation'; pages: Rival[] } & OnQuery)
  );

/** `earlierImpressions` is at this period's length, and null where no earlier period is known. */
export type SeenQuery = Ranked & OnQuery & { earlierImpressions: number | null };

export type QueryOnPage = Ranked & OnQuery & { pageId: number };

export interface OpportunityInput {
  site: { name: string; host: string; businessContext: string };
  curve: CtrCurve;
  /** Without vanity pages. */
  pages: PageSums[];
  /** Non-brand only, like `queryPages`. */
  queries: SeenQuery[];
  queryPages: QueryOnPage[];
  brandQueries: (Ranked & { query: string })[];
  /** Pages set against earlier periods of the same length, without those that merely moved. */
  earlier: { end: string; pages: PageSums[] }[];
  /** Pages that gave way to another address, or that Google stopped showing during the period. */
  movedPageIds: Set<number>;
  /** The country that nearly all of a page's impressions come from, where that is known. */
  markets: Map<number, string>;
}

export const setAsideLabels = {
  foreign: 'Foreign to the site’s subject, which may mean a hack',
  automated: 'Written with search operators, as rank trackers and bots write',
  elsewhere: 'A search for another site',
  unclicked: 'Almost never clicked, as with bots, another firm’s name, or an answer shown in the results',
  sitelink: 'Probably a sitelink under another of your results',
  brand: 'Mostly shown in searches for the brand',
  twin: 'A version for another language or region',
  moved: 'An address that has moved, or is no longer shown',
  utility: 'A page that is not meant to rank',
} as const;

export type SetAsideReason = keyof typeof setAsideLabels;

/** What would pass for an opportunity by its figures, and is none. */
export interface SetAside {
  reason: SetAsideReason;
  query: string | null;
  page: NamedPage | null;
  clicks: number;
  impressions: number;
}

export const FIRST_PAGE = 10;

export const STRIKING = { from: 4, to: 20 };

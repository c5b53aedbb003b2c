import type { Period } from '@/lib/analysis/periods';
import type { ConsoleSite } from '@/lib/analysis/search-console-link';
import type { Intrusion } from '@/lib/traffic/pure/opportunities/foreign-queries';
import type { PageOpportunity } from '@/lib/traffic/pure/opportunities/group-by-page';
import type { SiteWords } from '@/lib/traffic/pure/opportunities/site-words';

/** What Pagetide has read on a page itself, in an audit or by the watch. */
export interface PageKnowledge {
  state: 'read' | 'hidden' | 'redirects' | 'gone';
  readAt: string;
  title: string | null;
  description: string | null;
  h1: string | null;
  /** Its main text. Null unless all of it is known. */
  text: string | null;
  /** As much of its main text as is kept. */
  opening?: string | null;
  /** The labels of the pages that its hreflang links name. */
  twins: string[];
  /** By leading query: the labels of pages whose text has it, and that do not link here. */
  unlinkedFrom: Map<string, string[]>;
}

/** By page id. A page that was never read is absent. */
export type KnownPages = Map<number, PageKnowledge>;

export interface AdviceContext {
  site: ConsoleSite;
  period: Period;
  known: KnownPages;
  words: SiteWords;
}

export interface OpportunityEvidence {
  /** In order of worth. */
  groups: PageOpportunity[];
  /** The same without striking distance, which may hide a smaller fault on the same page. */
  faults: PageOpportunity[];
  /** By page id, the query that shows it most. Empty where no data links queries to pages. */
  leadingQueries: Map<number, string>;
  intrusions: Intrusion[];
  context: AdviceContext;
}

/** What Pagetide has read on a page itself, in an audit or by the watch. */
export interface PageKnowledge {
  state: 'read' | 'hidden' | 'redirects' | 'gone';
  /** The day of the reading. */
  date: string;
  title: string | null;
  description: string | null;
  h1: string | null;
  /** The labels of the pages that its hreflang links name. */
  twins: string[];
  /** The labels of pages whose text has its leading query, and that do not link to it. Null where no audit can tell. */
  unlinkedFrom: string[] | null;
}

/** By page id. A page that was never read is absent. */
export type KnownPages = Map<number, PageKnowledge>;

import {
  addParts,
  causes,
  clickChange,
  pooled,
  type Cause,
  type Contribution,
  type Standing,
  type Unit,
} from './causes';

/** A page or query that lost clicks. `before` is at the length of the current period. */
export interface Loss {
  id: string;
  name: string;
  before: Standing;
  /** Null where it no longer shows. */
  now: Standing | null;
  /** What took most of them. */
  cause: Cause;
  /** For a query, the page on which it lost most. Absent where no data links queries to pages. */
  pageId?: string;
  /** Where none does, the page that probably ranked for it before. */
  probablePageId?: string;
  /** For a page, the address that has taken its traffic over. */
  movedTo?: string;
}

const LOSSES_KEPT = 5;

/** The pages or queries that lost most clicks, still to be named. */
export function largestLosses(
  units: Unit[],
  contributions: Contribution[],
  key: 'pageId' | 'queryId',
): Omit<Loss, 'name'>[] {
  return [...Map.groupBy(units, (unit) => unit[key])]
    .map(([id, own]) => ({ id, own, change: clickChange(own) }))
    .filter(({ id, change }) => id !== null && change <= -1)
    .sort((a, b) => a.change - b.change)
    .slice(0, LOSSES_KEPT)
    .map(({ id, own }) => {
      const parts = addParts(contributions.flatMap((one) => (one[key] === id ? one.parts : [])));
      const { pageId } = own.reduce((a, b) => (clickChange([b]) < clickChange([a]) ? b : a));
      return {
        id: String(id),
        before: pooled(own.map(({ before }) => before)),
        now: own.some(({ now }) => now) ? pooled(own.map(({ now }) => now)) : null,
        cause: causes.reduce((a, b) => (parts[b] < parts[a] ? b : a), 'withheld'),
        ...(key === 'queryId' && pageId !== null && { pageId: String(pageId) }),
      };
    });
}

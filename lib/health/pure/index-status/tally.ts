import { indexCauses, type CauseWording, type IndexCause } from './causes';
import type { IndexVerdict } from './verdict';

export interface ReasonCount {
  /** In Google's words. */
  reason: string;
  cause: IndexCause;
  pages: number;
  advice: string;
  /** Usually the owner's own choice. */
  isOftenMeant: boolean;
}

export interface IndexTally {
  indexed: number;
  notIndexed: number;
  /** Of the pages with a verdict. Null where Google was asked about none. */
  indexedShare: number | null;
  /** Why pages are not indexed, the commonest first. */
  reasons: ReasonCount[];
}

export function reasonCount(reason: string, cause: IndexCause, pages: number): ReasonCount {
  const { advice, isOftenMeant = false }: CauseWording = indexCauses[cause];
  return { reason, cause, pages, advice, isOftenMeant };
}

export function shareOf(indexed: number, notIndexed: number): number | null {
  return indexed + notIndexed > 0 ? indexed / (indexed + notIndexed) : null;
}

export function tallyVerdicts(verdicts: Pick<IndexVerdict, 'isIndexed' | 'reason' | 'cause'>[]): IndexTally {
  const missing = verdicts.filter(({ isIndexed }) => !isIndexed);
  const [indexed, notIndexed] = [verdicts.length - missing.length, missing.length];
  const reasons = [...Map.groupBy(missing, ({ reason }) => reason)]
    .map(([reason, own]) => reasonCount(reason, own[0]!.cause, own.length))
    .sort((a, b) => b.pages - a.pages || a.reason.localeCompare(b.reason));
  return { indexed, notIndexed, indexedShare: shareOf(indexed, notIndexed), reasons };
}

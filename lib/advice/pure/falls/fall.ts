import type { PageAlias } from '@/lib/analysis/report';
import type { ConsoleSite, OutsideLink } from '@/lib/analysis/search-console-link';
import { sum } from '@/lib/analysis/statistics';
import type { IndexVerdict } from '@/lib/health/pure/index-status/verdict';
import type { Diagnosis, SegmentChange } from '@/lib/traffic/pure/diagnosis/diagnosis';
import type { Loss } from '@/lib/traffic/pure/diagnosis/losses';
import type { PageChange } from '@/lib/traffic/pure/watched';
import { name, type Name, type Phrase } from '../findings/phrase';

/** What fell, for a finding that is still to be followed up. With no page, query or cluster, the whole site. */
export interface Fall {
  metric: 'clicks' | 'sessions' | 'position' | 'views' | 'keyEvents';
  pageIds?: number[];
  termIds?: number[];
  cluster?: string;
  queryCluster?: string;
  /** The rows behind it were cut off unevenly, so they show who lost but not why. */
  isUnsure?: boolean;
  /** As the subject of a sentence. */
  subject: Phrase;
}

export interface KnownPage extends PageAlias {
  id: number;
  label: string;
  /** What the watch saw change since the earlier period began, newest first. Null where it is not watched. */
  changes: PageChange[] | null;
  verdict: IndexVerdict | null;
  /** The address that has taken its traffic over. */
  movedTo?: string;
}

/** All that is known of a fall in clicks. */
export interface FallEvidence {
  site: ConsoleSite;
  diagnosis: Diagnosis;
  /** The pages behind the losses, by id. */
  pages: Map<string, KnownPage>;
  /** For totals alone: the page that has much of the site's clicks over the whole export. */
  mainPage?: { id: number; label: string; share: number };
}

export interface Step {
  action: Phrase;
  link?: OutsideLink;
  page?: string;
}

export const clicksLost = ({ before, now }: Loss): number => before.clicks - (now?.clicks ?? 0);

export const pageName = ({ id, label }: Pick<KnownPage, 'id' | 'label'>): Name =>
  name(label, { view: 'page', pageId: id });

const CONCENTRATED = { ofLoss: 0.7, aboveItsSize: 0.25 };

/** The country or device that bears the fall, out of proportion to its size. */
export function hardestHit(changes: SegmentChange[]): SegmentChange | undefined {
  const lost = ({ before, now }: SegmentChange): number => Math.max(0, before - now);
  const [allLost, allBefore] = [sum(changes.map(lost)), sum(changes.map(({ before }) => before))];
  return changes.find(
    (one) =>
      lost(one) / allLost >= CONCENTRATED.ofLoss &&
      lost(one) / allLost - one.before / allBefore >= CONCENTRATED.aboveItsSize,
  );
}

import { listOf } from '@/lib/analysis/format';
import { pathOf, type Remedy } from './types';

/** A competing page against the one to keep. Clicks are the whole pages', not those of one group. */
export interface Rivalry {
  url: string;
  overlap: number;
  /** How often it was shown, which is what `overlap` rests on. */
  seen: number;
  clicks: number | null;
  keptUrl: string;
  keptClicks: number | null;
}

/** With fewer impressions, that a page has no searches of its own may be chance. */
const MIN_SEEN = 50;
const LISTING = /\/(?:categor(?:y|ies)|tags?|collections?)\//;

/** A home page, a section or a listing leads to other pages, which no single page can do in its place. */
function leadsOn({ url, keptUrl }: Rivalry): boolean {
  const isAbove = keptUrl.startsWith(url.endsWith('/') ? url : `${url}/`);
  return isAbove || pathOf(url) === '/' || (LISTING.test(url) && !LISTING.test(keptUrl));
}

/** A rival with searches of its own stays. One that has none goes: by a bare redirect if it earns next to nothing. */
export function remedyFor(rivalry: Rivalry): Remedy {
  const { overlap, seen, clicks, keptClicks } = rivalry;
  if (clicks !== null && seen < MIN_SEEN) return 'differentiate';
  if (overlap < 0.5 || (clicks ?? 0) > (keptClicks ?? 0) || leadsOn(rivalry)) return 'differentiate';
  return overlap >= 0.8 && clicks !== null && clicks <= (keptClicks ?? 0) * 0.1 ? 'redirect' : 'consolidate';
}

export function remedyAdvice(remedy: Remedy, [kept, ...rivals]: string[]): { title: string; advice: string } {
  const [keep, others] = [pathOf(kept!), listOf(rivals.map(pathOf))];
  return {
    redirect: {
      title: `Redirect ${others} to ${keep}`,
      advice:
        'The weaker page has almost no searches or clicks of its own. Use a 301 redirect, and update the links to it.',
    },
    consolidate: {
      title: `Merge ${others} into ${keep}`,
      advice:
        'Most of what the weaker page ranks for, the stronger does too. Move its useful content across, then redirect it.',
    },
    differentiate: {
      title: `Set ${others} apart from ${keep}`,
      advice: `Keep both. Aim only ${keep} at this, and give the other a title and H1 about its own subject.`,
    },
  }[remedy];
}

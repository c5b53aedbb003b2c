import type { FindingKind } from './finding-kinds';
import type { Evidence } from './phrase';

const families: Partial<Record<FindingKind, string>> = {
  site_clicks_fell: 'fall',
  sudden_drop: 'fall',
  cluster_fell: 'fall',
  page_fell: 'fall',
  striking_distance: 'opportunity',
  low_ctr: 'opportunity',
  decay: 'opportunity',
  cannibalisation: 'opportunity',
  best_prospect: 'opportunity',
};

interface Known {
  kind: FindingKind;
  evidence: Evidence;
  page?: string | null;
  /** Text, or the phrase that it is made from. */
  title: string | (string | { text: string })[];
}

function about({ kind, evidence, page, title }: Known): string {
  if ('cluster' in evidence && evidence.cluster) return evidence.cluster;
  if ('queryCluster' in evidence && evidence.queryCluster) return evidence.queryCluster;
  if (evidence.view === 'starred') return evidence.starId;
  // The page that a wider fall's action names may change from day to day.
  if (['days', 'events', 'diagnosis', 'pages'].includes(evidence.view) && families[kind] !== 'opportunity')
    return 'site';
  if (page) return page;
  return typeof title === 'string'
    ? title
    : title.map((part) => (typeof part === 'string' ? part : part.text)).join('');
}

/** `about` is its page's label, or its title where no page is known. */
export const opportunitySubject = (about: string): string => `opportunity:${about}`;

/** What a finding is about, by which it is known again in a later briefing. */
export function subjectOf(finding: Known): string {
  return `${families[finding.kind] ?? finding.kind}:${about(finding)}`;
}

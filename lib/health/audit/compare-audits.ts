import { firstCheckIds, type CheckId, type Finding } from './checks';
import { problemId } from './problem-ids';
import type { SiteGraph } from './site-graph';

export interface EarlierAudit {
  at: string;
  problems: Finding[];
  /** The checks that it ran. */
  looked?: CheckId[];
}

/** Counts problems as they are listed. One is fixed only if its page was seen again, and both audits looked for it. */
export function compareAudits(
  { at, problems, looked: lookedBefore = firstCheckIds }: EarlierAudit,
  { problems: current, looked }: { problems: Finding[]; looked: CheckId[] },
  graph: SiteGraph,
): { at: string; fixed: number; added: number } {
  const [before, now] = [problems, current].map((findings) =>
    findings.filter(({ check }) => looked.includes(check) && lookedBefore.includes(check)),
  ) as [Finding[], Finding[]];
  const keyOf = ({ check, url }: Finding): string => `${check} ${url}`;
  function onlyIn(these: Finding[], those: Finding[]): Finding[][] {
    const known = new Set([...those.map(keyOf), ...those.map(problemId)]);
    return [...Map.groupBy(these, problemId)]
      .filter(([id, own]) => !known.has(id) && !own.some((finding) => known.has(keyOf(finding))))
      .map(([, own]) => own);
  }
  function wasSeen({ check, url }: Finding): boolean {
    const visit = graph.find(url)?.visit;
    if (check === 'ai_crawlers_blocked') return true;
    return visit?.outcome === 'unchecked' ? check === 'noindex' && Boolean(visit.head) : Boolean(visit);
  }
  return {
    at,
    fixed: onlyIn(before, now).filter((own) => own.some(wasSeen)).length,
    added: onlyIn(now, before).length,
  };
}

import type { Finding } from '../findings/finding';
import { subjectOf } from '../findings/subject';

const MAX_STEPS = 3;

const isUrgent = ({ priority }: Finding): boolean => priority === 'P0' || priority === 'P1';

/** What may be put first: an action for something urgent, or one whose worth is known. */
export function possibleSteps(findings: Finding[]): Finding[] {
  const actionable = findings.filter(({ action }) => action);
  const byWorth = actionable.filter((one) => !isUrgent(one) && one.worth).sort((a, b) => b.worth! - a.worth!);
  return [...actionable.filter(isUrgent), ...byWorth];
}

/**
 * The few things to do. One event raises flags on the site, a cluster and a query alike, so a page has one step.
 * `preferred` is Claude's order, which cannot push an urgent step out.
 */
export function chooseSteps(findings: Finding[], preferred: string[] = []): string[] {
  const possible = possibleSteps(findings);
  const chosen = preferred.flatMap((id) => possible.find((finding) => finding.id === id) ?? []);
  const ordered = [...possible.filter(isUrgent), ...chosen, ...possible];
  const byTarget = Map.groupBy(ordered, (finding) => finding.page ?? subjectOf(finding));
  return [...byTarget.values()].slice(0, MAX_STEPS).map(([first]) => first!.id);
}

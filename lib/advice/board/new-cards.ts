// What a finding or an audit's problem becomes on the board.
import type { Site } from '@/db/schema/sites';
import { isGain } from '@/lib/advice/pure/findings/phrase';
import { subjectOf } from '@/lib/advice/pure/findings/subject';
import { pagePattern } from '@/lib/analysis/pattern-text';
import { addressed } from '@/lib/analysis/patterns';
import type { Problem } from '@/lib/health/audit/list-problems';
import type { NewCard } from '@/lib/traffic/actions/tasks';
import { editFields, type ChangeField } from '@/lib/traffic/pure/watched';
import type { StoredFinding } from '../briefings/stored-findings';

const repairFields: ChangeField[] = ['status', 'redirect', 'robots', 'noindex', 'canonical'];

const fieldOfCheck: Partial<Record<Problem['check'], ChangeField>> = {
  http_error: 'status',
  noindex: 'noindex',
  blocked_by_robots: 'robots',
  title_missing: 'title',
  title_length: 'title',
  duplicate_title: 'title',
  description_missing: 'description',
  description_length: 'description',
  duplicate_description: 'description',
  h1_missing: 'h1',
  canonical_broken: 'canonical',
  canonical_elsewhere: 'canonical',
  canonical_missing: 'canonical',
  near_duplicate: 'text',
};

/** `page` is an address, or a page's label. */
export function patternsOfPage(page: string | undefined, site: Site): string[] {
  const { host, spellings } = addressed(
    /^(\/|https?:)/.test(page ?? '/') ? (page ?? '') : `https://${page}`,
    site.host,
  );
  return page && spellings[0] ? [pagePattern(host, spellings[0], site.host)] : [];
}

function awaitedBy({ kind, section, isOfMany }: StoredFinding): ChangeField[] {
  if (isOfMany) return [];
  if (kind === 'page_out_of_search') return repairFields;
  // No edit shows that a hack is cleaned up, or that redirects are in place.
  if (kind === 'hack_suspected' || kind === 'pages_moved' || kind === 'pages_gone' || kind === 'cannibalisation')
    return [];
  return section === 'redFlags' ? [...editFields, ...repairFields] : editFields;
}

export function cardOfFinding(finding: StoredFinding, site: Site): NewCard {
  const { kind, title, priority, section, action, summary, link, page, worth } = finding;
  return {
    source: 'finding',
    kind,
    title,
    priority: priority === 'P0' || priority === 'P1' ? 'high' : section === 'opportunities' ? 'medium' : 'low',
    patterns: patternsOfPage(page, site),
    estimatedClicks: section === 'opportunities' ? (finding.figures.find(isGain)?.value ?? null) : null,
    impact: worth ? worth / (worth + 100) : 0,
    task: { subject: subjectOf(finding), text: action ?? summary, link, awaits: awaitedBy(finding) },
  };
}

export function cardOfProblem(
  { id, check, label, url, pageCount, severity, evidence, fix }: Problem,
  site: Site,
): NewCard {
  const patterns = pageCount > 1 ? [] : patternsOfPage(url, site);
  return {
    source: 'audit',
    kind: check,
    title: `${label}: ${pageCount > 1 ? `${pageCount} pages` : (patterns[0] ?? url)}`,
    priority: severity,
    patterns,
    task: { subject: `problem:${id}`, text: `${evidence} ${fix}`, awaits: [fieldOfCheck[check] ?? []].flat() },
  };
}

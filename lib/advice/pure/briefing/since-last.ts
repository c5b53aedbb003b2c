import { listOf } from '@/lib/analysis/format';
import type { Finding, Priority, Section } from '../findings/finding';
import { textOf } from '../findings/phrase';
import { subjectOf } from '../findings/subject';
import type { Opening } from './briefing';

export interface EarlierFinding {
  subject: string;
  section: Section;
  priority: Priority | null;
  title: string;
  /** It was one of that briefing's things to do. */
  wasStep: boolean;
  /** What the board says of it, as the end of a sentence: "was done on 3 Nov 2026". */
  progress?: string;
}

export interface LastBriefing {
  /** The day that its data ended. */
  date: string;
  findings: EarlierFinding[];
}

const MAX_NAMED = 3;

function titles(all: string[]): string {
  const rest = all.length - MAX_NAMED;
  return listOf([...all.slice(0, MAX_NAMED).map((title) => `“${title}”`), ...(rest > 0 ? [`${rest} more`] : [])]);
}

export function sinceLast(last: LastBriefing | null, findings: Finding[], steps: string[]): Opening['since'] {
  if (!last) return null;
  const earlier = new Map(last.findings.toReversed().map((finding) => [finding.subject, finding]));
  const current = new Set(findings.map(subjectOf));
  const notable = findings.filter(
    ({ id, priority, section }) => priority || section === 'results' || steps.includes(id),
  );
  const fresh = notable.filter((finding) => !earlier.has(subjectOf(finding)));
  const worse = notable.filter(
    (finding) => finding.priority && finding.priority < (earlier.get(subjectOf(finding))?.priority ?? ''),
  );
  const advised = last.findings.filter(({ wasStep }) => wasStep);
  const untouched = advised.filter(({ progress }) => !progress);
  const gone = last.findings.filter(
    ({ subject, priority, wasStep, progress }) => (priority || wasStep) && !progress && !current.has(subject),
  );
  const line = (lead: string, named: string[]): string[] => (named.length > 0 ? [`${lead}: ${titles(named)}.`] : []);
  const titlesOf = (own: Finding[]): string[] => own.map(({ title }) => textOf(title));
  const news = [...line('New', titlesOf(fresh)), ...line('Worse', titlesOf(worse))];
  return {
    date: last.date,
    lines: [
      ...(news.length > 0 ? news : ['Nothing is new.']),
      ...advised.flatMap(({ title, progress }) => (progress ? `The step for “${title}” ${progress}.` : [])),
      ...line(
        'Still open',
        untouched.filter(({ subject }) => current.has(subject)).map(({ title }) => title),
      ),
      // Not "mended": a fall also stops showing once both periods lie after it.
      ...line(
        'No longer raised',
        gone.map(({ title }) => title),
      ),
    ],
  };
}

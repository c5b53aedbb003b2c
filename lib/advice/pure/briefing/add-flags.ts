import { sectionTitles, type Finding, type Priority, type Section } from '../findings/finding';
import { phrase } from '../findings/phrase';
import { segmentsOf, type BriefingContent, type Segment } from './briefing';
import { writeByRules } from './write-by-rules';

type Ranked = { section: Section; priority: Priority | null };

const sectionOrder = Object.keys(sectionTitles);

/** Each added one comes before the stored ones of its section and priority. */
export function inBriefingOrder<Each extends Ranked>(added: Each[], stored: Each[]): Each[] {
  const isAfter = (other: Each, { section, priority }: Each): boolean =>
    other.section === section
      ? (other.priority ?? 'P2') >= priority!
      : sectionOrder.indexOf(other.section) > sectionOrder.indexOf(section);
  const all = [...stored];
  for (const each of added.toReversed()) {
    const at = all.findIndex((other) => isAfter(other, each));
    all.splice(at < 0 ? all.length : at, 0, each);
  }
  return all;
}

/** The stored verdict was reached without these flags, so it may no longer say that all is well, or what comes first. */
function amendedVerdict(summary: Segment[], flag: Finding): Segment[] {
  const rest = summary.flatMap((segment) => {
    if (segment.evidence) return segment;
    const calm = segment.text.replace(/Nothing (raises a red flag|is urgent|needs doing)\./, '');
    const text = flag.priority === 'P0' ? calm.replace('Most pressing:', 'Also pressing:') : calm;
    return text ? { text } : [];
  });
  while (rest.at(-1)?.text === ' ') rest.pop();
  return flag.priority === 'P0'
    ? [...segmentsOf(phrase`Act today: ${flag.title}. `, flag), ...rest]
    : [...rest, ...segmentsOf(phrase` The watch found that ${flag.title}.`, flag)];
}

/** A stored briefing with the red flags that have been raised since, most urgent first. */
export function addFlags(content: BriefingContent, flags: Finding[]): BriefingContent {
  if (flags.length === 0) return content;
  const { summary, opening } = content;
  const items = inBriefingOrder(writeByRules(flags).items, content.items);
  const priorityOf = (id: string): string => items.find(({ findingId }) => findingId === id)?.priority ?? 'P2';
  const steps = [...flags.map(({ id }) => id), ...(opening?.steps ?? [])]
    .sort((a, b) => priorityOf(a).localeCompare(priorityOf(b)))
    .slice(0, 3);
  const lines = opening?.since?.lines.filter((line) => line !== 'Nothing is new.') ?? [];
  const since = opening?.since && lines.length > 0 ? { ...opening.since, lines } : null;
  const amended = opening && { opening: { ...opening, steps, since } };
  return { summary: amendedVerdict(summary, flags[0]!), items, ...amended };
}

import { DASH, formatCount, formatPercent, formatPeriod, plural } from '@/lib/analysis/format';
import { decisions, phases, type PlannedGroup } from './pure/plan/types';
import type { KeywordRun } from './find-run';
import { eachGroup, type GroupFilter } from './list-groups';

const ROWS_SHOWN = 25;

/** Keywords and addresses stay text: none can start a link, a tag or a table cell. */
const plain = (text: string): string => text.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>|#&~]/g, '\\$&');

function table(header: string[], rows: string[][]): string {
  if (rows.length === 0) return 'None.';
  return [header, header.map(() => '---'), ...rows.map((row) => row.map(plain))]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

const pageOf = ({ url, basis }: PlannedGroup): string => (url ? `${basis === 'text' ? 'probably ' : ''}${url}` : DASH);

async function leading(run: KeywordRun, filter: GroupFilter): Promise<PlannedGroup[]> {
  const groups: PlannedGroup[] = [];
  for await (const group of eachGroup(run.id, filter)) if (groups.push(group) === ROWS_SHOWN) break;
  return groups;
}

export async function writeRecommendations(siteName: string, run: KeywordRun): Promise<string> {
  const { counts, totals, period } = run;
  const demand = ({ volume, impressions }: PlannedGroup): string[] => [formatCount(volume), formatCount(impressions)];
  const [mapped, gaps, conflicts] = [
    await leading(run, { mapping: 'mapped' }),
    await leading(run, { mapping: 'gap' }),
    await leading(run, { conflict: 'true' }),
  ];
  const rivals = ({ conflict }: PlannedGroup): string =>
    conflict!.pages
      .map(({ url, overlap }) => (overlap === null ? url : `${url} (${formatPercent(overlap)} overlap)`))
      .join(', ');
  const sections = [
    `# Keyword plan for ${plain(siteName)}`,
    '## Summary',
    `${plural(totals.keywordCount, 'keyword')} in ${plural(counts.groups, 'group')} and ${plural(counts.topics, 'topic')}, by the ${run.method} method (silhouette ${run.silhouette?.toFixed(2) ?? DASH}). ` +
      `Strong mappings: ${formatCount(counts.strong)}. Weak: ${formatCount(counts.weak)}. Gaps: ${formatCount(counts.gap)}. Conflicts: ${formatCount(counts.conflicts)}.`,
    `${period ? `Clicks and impressions cover ${formatPeriod(period)}. ` : ''}Tables show up to ${ROWS_SHOWN} groups; the CSV files have all of them.`,
    ...run.notes.map(({ message }) => `> ${plain(message)}`),
    '## Page map',
    table(
      ['Group', 'Page', 'Mapping', 'Decision', 'Volume', 'Impressions'],
      mapped.map((group) => [group.name, pageOf(group), group.mapping, group.decision, ...demand(group)]),
    ),
    '## Decisions',
    table(
      ['Decision', 'Groups'],
      decisions.map((decision) => [decision, formatCount(counts[decision])]),
    ),
    '## Gaps',
    table(
      ['Group', 'Intent', 'Volume', 'Impressions'],
      gaps.map((group) => [group.name, group.intent, ...demand(group)]),
    ),
    '## Conflicts',
    table(
      ['Group', 'Pages', 'Remedy'],
      conflicts.map((group) => [group.name, rivals(group), group.conflict!.remedy]),
    ),
    '## Roadmap',
    ...Object.entries(phases).flatMap(([phase, label]) => [
      `### ${label}`,
      table(
        ['Action', 'Why', 'Priority', 'Effort', 'Estimated clicks a month'],
        run.roadmap
          .filter((item) => item.phase === Number(phase))
          .map((item) => [item.title, item.detail, item.priority, item.effort, formatCount(item.estimatedClicks)]),
      ),
    ]),
  ];
  return `${sections.join('\n\n')}\n`;
}

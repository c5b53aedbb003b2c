import type { ReactNode } from 'react';
import type { Address } from '@/components/report/address';
import { Link } from '@/components/ui/link';
import { plural } from '@/lib/analysis/format';
import { mappings, type Mapping, type PlannedTopic } from '@/lib/keywords/pure/plan/types';
import { CentredScroll } from './centred-scroll';
import { keywordHref } from './keyword-href';

export const mappingColours: Record<Mapping, string> = {
  strong: 'var(--color-good)',
  weak: 'var(--color-caution)',
  gap: 'var(--color-accent)',
};

const legend: Record<Mapping, string> = { strong: 'Strong page', weak: 'Weak page', gap: 'No page' };
const RING = 5;
const MARGIN = 4;
const MIN_FONT_SIZE = 8;
const LETTER_WIDTH = 0.6;

/** Shrinks, within reason, until the longest word fits on one line. */
function fontSizeFor(name: string, radius: number): number {
  const longest = Math.max(...name.split(' ').map(({ length }) => length));
  return Math.max(MIN_FONT_SIZE, Math.min(5.5 + radius / 9, (radius * 1.6) / (longest * LETTER_WIDTH)));
}

function Bubble({ topic, href }: { topic: PlannedTopic; href: string }): ReactNode {
  const { x, y, radius } = topic.circle!;
  const { name, mapped, groupCount, keywordCount } = topic;
  const label = `${name}: ${plural(keywordCount, 'keyword')}, ${plural(mapped.gap, 'gap')}`;
  const starts = { strong: 0, weak: mapped.strong, gap: mapped.strong + mapped.weak };
  return (
    <Link href={href} aria-label={label} className="group">
      <title>{label}</title>
      <g transform={`translate(${x} ${y})`}>
        <circle r={radius - RING} className="fill-sunken transition group-hover:fill-line" />
        {mappings.map((mapping) => (
          <circle
            key={mapping}
            r={radius - RING / 2}
            fill="none"
            stroke={mappingColours[mapping]}
            strokeWidth={RING}
            pathLength={groupCount}
            strokeDasharray={`0 ${starts[mapping]} ${mapped[mapping]} ${groupCount}`}
            transform="rotate(-90)"
          />
        ))}
        <foreignObject x={-radius * 0.8} y={-radius * 0.6} width={radius * 1.6} height={radius * 1.2}>
          <div
            className="flex h-full items-center justify-center text-center leading-tight font-medium"
            style={{ fontSize: fontSizeFor(name, radius) }}
          >
            <span className="line-clamp-3 wrap-anywhere">{name}</span>
          </div>
        </foreignObject>
      </g>
    </Link>
  );
}

export function TopicMap({ topics, home }: { topics: PlannedTopic[]; home: Address }): ReactNode {
  const drawn = topics.filter(({ circle }) => circle);
  const extent = (axis: 'x' | 'y'): [start: number, length: number] => {
    const edges = drawn.flatMap(({ circle }) => [circle![axis] - circle!.radius, circle![axis] + circle!.radius]);
    return [Math.min(...edges) - MARGIN, Math.max(...edges) - Math.min(...edges) + 2 * MARGIN];
  };
  const [[left, width], [top, height]] = [extent('x'), extent('y')];
  return (
    <div className="grid grid-cols-1 gap-3">
      <CentredScroll>
        <svg
          role="group"
          aria-label="Map of topics"
          viewBox={`${left} ${top} ${width} ${height}`}
          className="mx-auto w-full"
          style={{ minWidth: width * 0.85, maxWidth: width * 1.15 }}
        >
          {drawn.map((topic) => (
            <Bubble key={topic.id} topic={topic} href={keywordHref(home, `/topics/${topic.id}`)} />
          ))}
        </svg>
      </CentredScroll>
      <ul className="flex flex-wrap justify-center gap-x-4 text-xs text-muted">
        {mappings.map((mapping) => (
          <li key={mapping} className="flex items-center gap-1.5">
            <span className="size-2 rounded-full" style={{ background: mappingColours[mapping] }} />
            {legend[mapping]}
          </li>
        ))}
      </ul>
    </div>
  );
}

import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';

const findings = [
  {
    badge: <Badge tone="warn">P1 · This week</Badge>,
    title: 'Buying guides is losing clicks',
    facts: 'Its clicks fell 32.6%, from 10,078 to 6,794, against the 28 days before.',
  },
  {
    badge: <Badge tone="good">Opportunity</Badge>,
    title: '“snowshoes” is within reach of the top results',
    facts: 'It had 48,225 impressions and 1,381 clicks at position 9.3.',
  },
  {
    badge: <Badge tone="accent">Worth knowing</Badge>,
    title: 'Rewriting three product titles worked',
    facts: 'After the change, those pages had 44.3% more clicks than expected.',
  },
];

const clusters = [
  {
    name: 'Collections',
    clicks: '11,536',
    change: '↑60.7%',
    tone: 'text-good',
    trend: [22, 21, 22, 19, 15, 14, 9, 8, 5, 3],
  },
  {
    name: 'Products',
    clicks: '9,707',
    change: '↑1.8%',
    tone: 'text-muted',
    trend: [14, 12, 14, 13, 15, 12, 13, 11, 13, 12],
  },
  {
    name: 'Buying guides',
    clicks: '6,794',
    change: '↓32.6%',
    tone: 'text-bad',
    trend: [5, 4, 6, 5, 7, 15, 18, 17, 20, 19],
  },
  {
    name: 'Journal',
    clicks: '2,141',
    change: '↓0.9%',
    tone: 'text-muted',
    trend: [12, 13, 11, 13, 12, 14, 12, 13, 12, 13],
  },
];

/** Sets the figures apart, as a briefing does. */
function Figures({ children }: { children: string }): ReactNode {
  return children.split(/(\d+(?:[.,]\d+)*%?)/).map((part, index) =>
    index % 2 ? (
      <span key={index} className="font-medium text-ink underline decoration-accent/50 underline-offset-4">
        {part}
      </span>
    ) : (
      part
    ),
  );
}

/** Drawn and not photographed, so that it is legible on a phone and follows the reader's theme. */
export function DashboardPreview(): ReactNode {
  return (
    <figure className="mt-6 w-full max-w-5xl rounded-xl border bg-surface text-left shadow-2xl shadow-accent/10">
      <figcaption className="flex flex-wrap items-center justify-between gap-2 border-b px-5 py-3">
        <span className="font-semibold">What changed, and what to do</span>
        <Badge>Illustration, with generated figures</Badge>
      </figcaption>
      <p className="px-5 py-5 text-base leading-relaxed sm:text-lg">
        <Figures>
          Search clicks are steady at 35,403, but that hides a fall: Buying guides lost 32.6% of its clicks.
        </Figures>
      </p>
      <div className="grid border-y max-md:divide-y md:grid-cols-3 md:divide-x">
        {findings.map(({ badge, title, facts }) => (
          <div key={title} className="grid content-start justify-items-start gap-1.5 px-5 py-4">
            {badge}
            <p className="font-medium">{title}</p>
            <p className="text-[13px] leading-relaxed text-muted">
              <Figures>{facts}</Figures>
            </p>
          </div>
        ))}
      </div>
      <div className="grid grid-cols-2 gap-x-8 gap-y-6 px-5 py-5 md:grid-cols-4">
        {clusters.map(({ name, clicks, change, tone, trend }) => (
          <div key={name} className="grid gap-0.5">
            <p className="text-xs font-medium text-muted">{name}</p>
            <p className="flex flex-wrap items-baseline gap-x-2 tabular-nums">
              <span className="text-xl font-semibold">{clicks}</span>
              <span className={`text-xs ${tone}`}>{change}</span>
            </p>
            <svg viewBox="0 0 90 26" preserveAspectRatio="none" className={`mt-2 h-14 w-full ${tone}`} aria-hidden>
              <path d={`M0 26L${trend.map((y, x) => `${x * 10} ${y}`).join('L')}V26`} className="fill-current/10" />
              <polyline
                points={trend.map((y, x) => `${x * 10},${y}`).join(' ')}
                vectorEffect="non-scaling-stroke"
                className="fill-none stroke-current stroke-2"
              />
            </svg>
          </div>
        ))}
      </div>
    </figure>
  );
}

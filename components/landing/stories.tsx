import type { ReactNode } from 'react';
import { formatCount, formatSigned } from '@/lib/analysis/format';
import { Section } from './section';

interface Story {
  topic: string;
  title: string;
  text: string;
  caption: string;
  rows: [label: string, clicks: number][];
  totalLabel: string;
  isChange: boolean;
}

const stories: Story[] = [
  {
    topic: 'What changed',
    title: 'See your site in parts, and watch them add up to Google’s total',
    text: 'Pagetide finds the parts of your site, such as guides, products and the blog, and you adjust them. What falls outside them, and what Google withholds, stands in the same table, so you can check the total against Search Console.',
    caption: 'Clicks by cluster',
    rows: [
      ['Collections', 11_536],
      ['Products', 9707],
      ['Buying guides', 6794],
      ['Journal', 2141],
      ['All other pages', 5225],
    ],
    totalLabel: 'Site total',
    isChange: false,
  },
  {
    topic: 'Why',
    title: 'Get a cause, and not only a red arrow',
    text: 'A change in clicks is split into demand, rankings and click-through rate, and the parts add up exactly. Tracking faults, moved pages and the season are ruled out first, so you do not rewrite a page over a broken tag.',
    caption: 'Why Buying guides lost clicks',
    rows: [
      ['Lower rankings', -2870],
      ['Lower click-through rate', -540],
      ['Queries that were lost', -126],
      ['More demand', 252],
    ],
    totalLabel: 'Change in clicks',
    isChange: true,
  },
  {
    topic: 'What to do',
    title: 'Start with the work that is worth most, then learn whether it worked',
    text: 'Each opportunity comes with an estimate of the clicks that it could bring. Note the day you make a change, and Pagetide measures those pages against the ones you left alone.',
    caption: 'Opportunities, by estimated clicks',
    rows: [
      ['Lift “snowshoes” on page one', 1240],
      ['Refresh a fading guide', 860],
      ['Rewrite a title that few click', 410],
    ],
    totalLabel: 'Could bring',
    isChange: true,
  },
];

function Bars({ caption, rows, totalLabel, isChange }: Story): ReactNode {
  const format = isChange ? formatSigned : formatCount;
  const largest = Math.max(...rows.map(([, clicks]) => Math.abs(clicks)));
  const colour = (clicks: number): string => (!isChange ? 'bg-accent/15' : clicks < 0 ? 'bg-bad/15' : 'bg-good/15');
  return (
    <figure className="grid gap-1.5 rounded-xl border bg-surface p-5 shadow-lg shadow-accent/5">
      <figcaption className="mb-2 flex items-baseline justify-between gap-4 font-semibold">
        {caption} <span className="text-xs font-normal text-muted">Illustration</span>
      </figcaption>
      {rows.map(([label, clicks]) => (
        <p key={label} className="flex h-9 items-center gap-4">
          <span className="relative flex h-full min-w-0 flex-1 items-center px-2.5">
            <span
              className={`absolute inset-y-0 left-0 rounded ${colour(clicks)}`}
              style={{ width: `${(Math.abs(clicks) / largest) * 100}%` }}
            />
            <span className="relative truncate">{label}</span>
          </span>
          <span className="w-14 text-right tabular-nums">{format(clicks)}</span>
        </p>
      ))}
      <p className="mt-2 flex justify-between border-t pt-3 pl-2.5 font-semibold">
        {totalLabel} <span>{format(rows.reduce((sum, [, clicks]) => sum + clicks, 0))}</span>
      </p>
    </figure>
  );
}

export function Stories(): ReactNode {
  return (
    <Section
      title="A flat total can hide a boom and a slump"
      lead="Google reports by page and by query. You think in guides, products and campaigns."
    >
      <div className="mt-4 grid gap-14 sm:gap-20">
        {stories.map((story, index) => (
          <div key={story.topic} className="grid grid-cols-1 items-center gap-x-16 gap-y-6 md:grid-cols-2">
            <div className={`grid gap-3 ${index % 2 ? 'md:order-last' : ''}`}>
              <p className="font-semibold text-accent">{story.topic}</p>
              <h3 className="text-2xl font-semibold tracking-tight text-balance">{story.title}</h3>
              <p className="text-base leading-relaxed text-muted">{story.text}</p>
            </div>
            <Bars {...story} />
          </div>
        ))}
      </div>
    </Section>
  );
}

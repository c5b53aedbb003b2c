import { Bot, Briefcase, FileSearch, Network, Plug, Send, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Section } from './section';

const features: [LucideIcon, title: string, text: string][] = [
  [
    Send,
    'Briefings that arrive',
    'Daily, weekly or monthly, by email or Slack. Stale data is flagged, never passed off as news.',
  ],
  [
    Briefcase,
    'Every client on one page',
    'Sites are ordered by what needs attention. Share a report in your own colors, as a link or a PDF.',
  ],
  [
    Network,
    'From keywords to a roadmap',
    'Your queries become topics, a map of which page answers which, and a plan for 90 days.',
  ],
  [
    Bot,
    'Visibility in AI answers',
    'See whether assistants name your brand, whom they cite instead, and the visits that they send.',
  ],
  [
    FileSearch,
    'Audits and drafts',
    'Check your pages for what holds them back, and draft the articles that your plan calls for.',
  ],
  [Plug, 'Ask from your own assistant', 'An MCP server and a REST API give the same figures as the screen.'],
];

export function MoreFeatures(): ReactNode {
  return (
    <Section title="From the first export to the client report">
      <ul className="grid gap-x-10 gap-y-9 sm:grid-cols-2 lg:grid-cols-3">
        {features.map(([Icon, title, text]) => (
          <li key={title} className="grid content-start justify-items-start gap-1.5">
            <span className="mb-1.5 rounded-lg bg-accent/10 p-2 text-accent">
              <Icon className="size-5" aria-hidden />
            </span>
            <h3 className="text-base font-semibold">{title}</h3>
            <p className="leading-relaxed text-muted">{text}</p>
          </li>
        ))}
      </ul>
    </Section>
  );
}

import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';

const steps = [
  ['Bring in your data', 'Drop in your Search Console and GA4 exports, or connect Google.'],
  ['Accept the clusters', 'Pagetide finds the parts of your site. You review and edit them.'],
  ['Read the briefing', 'What changed and what to do next, with every figure linked to its rows.'],
];

export function FirstSteps({ actions }: { actions: ReactNode }): ReactNode {
  return (
    <>
      <div className="grid gap-3 pt-10">
        <h1 className="text-2xl font-semibold tracking-tight">See how each part of your site is doing</h1>
        <p className="text-base text-muted">From your own data to a first briefing in about two minutes.</p>
        <div className="mt-2 flex flex-wrap items-center gap-2">{actions}</div>
      </div>
      <ol className="mt-4 grid gap-3 sm:grid-cols-3">
        {steps.map(([title, text], index) => (
          <li key={title} className="grid content-start justify-items-start gap-1.5 rounded-lg border bg-surface p-4">
            <Badge tone="accent">{index + 1}</Badge>
            <h2 className="font-semibold">{title}</h2>
            <p className="text-[13px] leading-relaxed text-muted">{text}</p>
          </li>
        ))}
      </ol>
    </>
  );
}

import type { ReactNode } from 'react';

const steps = {
  'Search Console':
    'Open Performance → Search results, choose the dates, then Export → Download CSV. Drop the zip as it is. For index status, export Indexing → Pages in the same way.',
  GA4: 'In Reports, open Pages and screens, Landing page and Traffic acquisition. For each, choose the same dates, then Share this report → Download file → CSV. Add “Session source / medium” to the landing page report to see AI referrals by page.',
  'Keywords and pages':
    'Export from Ahrefs, Semrush or Keyword Planner, or list one keyword a line. From Screaming Frog, export Internal: All.',
};

export function ExportHelp(): ReactNode {
  return (
    <details className="text-[13px]">
      <summary className="w-fit text-muted hover:text-ink">How to export</summary>
      <dl className="mt-2 grid gap-4 md:grid-cols-3">
        {Object.entries(steps).map(([tool, text]) => (
          <div key={tool}>
            <dt className="font-medium">{tool}</dt>
            <dd className="mt-0.5 leading-relaxed text-muted">{text}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}

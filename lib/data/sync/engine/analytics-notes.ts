import type { Note } from '@/lib/analysis/notes';
import { hiddenMetrics, type Report, type ReportMetadata } from '@/lib/services/google/analytics-data';

const otherRow: Note = {
  code: 'other_row',
  message:
    'GA4 folded some rare pages or sources into an “(other)” row, which counts in site totals but in no page or cluster.',
};

const signals: [(metadata: ReportMetadata) => unknown, Note][] = [
  [
    (metadata) => metadata.subjectToThresholding,
    { code: 'thresholded', message: 'GA4 applied a privacy threshold, so rows with very few visitors may be missing.' },
  ],
  [
    (metadata) => metadata.samplingMetadatas?.length,
    { code: 'sampled', message: 'GA4 estimated some of these figures from a sample of visits.' },
  ],
  [
    (metadata) => hiddenMetrics(metadata).some((name) => /revenue/i.test(name)),
    { code: 'no_revenue', message: 'Revenue is unknown, since GA4 hides it from the connected Google account.' },
  ],
];

export const truncated: Note = {
  code: 'partial',
  message: 'GA4 did not serve all the data for some days, for example because they lie beyond its retention.',
};

const capped: Note = {
  code: 'capped',
  message:
    'On some days only GA4’s largest rows by country, device and channel were pulled, so the smallest are missing.',
};

/** The caveats that hold for every day of a report. */
export function notesOn({ metadata, rows, isCapped }: Report): Note[] {
  const hasOther =
    metadata.some((page) => page.dataLossFromOtherRow) || rows.some(({ keys }) => keys.includes('(other)'));
  return [
    ...(isCapped ? [capped] : []),
    ...(hasOther ? [otherRow] : []),
    ...signals.filter(([isSet]) => metadata.some(isSet)).map(([, note]) => note),
  ];
}

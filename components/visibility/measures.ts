import { formatCount, formatPercent, formatPosition } from '@/lib/analysis/format';
import { formatScore } from './score';

interface Measure {
  label: string;
  definition: string;
  format: (value: number | null) => string;
  domain: [number, number | 'auto'];
}

const share: Pick<Measure, 'format' | 'domain'> = { format: formatPercent, domain: [0, 1] };

export const measures = {
  visibilityScore: {
    label: 'Visibility score',
    definition: 'Of 100 answers, how many name you',
    format: formatScore,
    domain: [0, 100],
  },
  coverage: { label: 'Coverage', definition: 'The share of prompts with at least one answer that names you', ...share },
  mentions: { label: 'Mentions', definition: 'Answers that name you', format: formatCount, domain: [0, 'auto'] },
  averagePosition: {
    label: 'Average position',
    definition: 'Your rank among an answer’s picks, in the answers where that is known',
    format: formatPosition,
    domain: [1, 'auto'],
  },
  shareOfVoice: {
    label: 'Share of voice',
    definition: 'Your share of all mentions of you and your competitors',
    ...share,
  },
  citationRate: {
    label: 'Site cited',
    definition: 'The share of answers with known sources that cite your site',
    ...share,
  },
} satisfies Record<string, Measure>;

export type MeasureName = keyof typeof measures;

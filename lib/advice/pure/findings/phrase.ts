import { atSameLength, type DayCounts, type Metric } from '@/lib/analysis/figures';
import { formatCount, formatPercent, formatPosition } from '@/lib/analysis/format';
import type { Period } from '@/lib/analysis/periods';
import type { Surface } from '@/lib/analysis/slices';
import { inWordsOf } from '@/lib/analysis/surface-names';

/** The rows behind a figure. */
export type Evidence =
  | { view: 'days'; period: Period }
  | { view: 'pages'; cluster?: string; withoutVanity?: boolean }
  | { view: 'page'; pageId: number }
  | { view: 'diagnosis'; period: Period; compare?: 'year'; cluster?: string; queryCluster?: string }
  | { view: 'queries'; queryCluster: string }
  | { view: 'starred'; starId: string; period: Period; compare?: 'year' }
  | { view: 'events'; cluster?: string }
  | { view: 'opportunities'; period: Period; kind: string }
  | { view: 'changes' }
  | { view: 'watch' }
  | { view: 'referrals' }
  | { view: 'visibility'; period: Period }
  | { view: 'citations'; period: Period }
  | { view: 'conversions' };

export type Measure = Metric | 'pages' | 'queries' | 'days' | 'answers' | 'visibility';

/** Marks a figure that is not something that happened, and must not be told as if it were. */
export type Sense = 'estimate' | 'bound' | 'usual' | 'expected';

/** A number that code worked out. */
export interface Figure {
  text: string;
  /** Percentages are fractions. A change keeps its sign here, while `text` leaves the sign to the words around it. */
  value: number;
  unit: 'count' | 'percent' | 'position';
  measure: Measure;
  role: 'level' | 'previous' | 'change';
  /** The name or cause that it belongs to, where the finding has such a figure for several. */
  subject?: string;
  sense?: Sense;
  /** Where it differs from the finding's own. */
  evidence?: Evidence;
}

/** Text that came from the user or their data. Its digits are not figures. */
export interface Name {
  text: string;
  evidence?: Evidence;
}

/** A sentence in which every figure and name is still known for what it is. */
export type Phrase = (string | Figure | Name)[];

export function isFigure(part: Phrase[number]): part is Figure {
  return typeof part !== 'string' && 'value' in part;
}

/** The clicks a month that an opportunity could bring. */
export const isGain = ({ sense, measure }: Figure): boolean => sense === 'estimate' && measure === 'clicks';

export function phrase(words: TemplateStringsArray, ...parts: (Phrase | Phrase[number])[]): Phrase {
  return words.flatMap((text, index) => [text, parts[index] ?? []].flat()).filter((part) => part !== '');
}

/** A phrase's plain strings are Pagetide's own words, so only they are changed to name these surfaces. */
export function inWordsOfPhrase(surfaces: Surface[] | undefined, parts: Phrase): Phrase {
  return parts.map((part) => (typeof part === 'string' ? inWordsOf(surfaces, part) : part));
}

export function firstSentence(parts: Phrase): Phrase {
  const last = parts.findIndex((part) => typeof part === 'string' && /\.(\s|$)/.test(part));
  return last < 0 ? parts : [...parts.slice(0, last), (parts[last] as string).replace(/\.\s.*/s, '.')];
}

export function textOf(parts: Phrase): string {
  return parts.map((part) => (typeof part === 'string' ? part : part.text)).join('');
}

type Extras = Partial<Pick<Figure, 'role' | 'evidence' | 'subject' | 'sense'>>;

export function count(value: number, measure: Measure, extras?: Extras): Figure {
  return { text: formatCount(Math.abs(value)), value, unit: 'count', measure, role: 'level', ...extras };
}

export function percent(fraction: number, measure: Measure, extras?: Extras): Figure {
  return {
    text: formatPercent(Math.abs(fraction)),
    value: fraction,
    unit: 'percent',
    measure,
    role: 'level',
    ...extras,
  };
}

export function position(value: number, extras?: Extras): Figure {
  return { text: formatPosition(value), value, unit: 'position', measure: 'position', role: 'level', ...extras };
}

export function name(text: string, evidence?: Evidence): Name {
  return { text, evidence };
}

const countNouns = {
  clicks: 'click',
  impressions: 'impression',
  views: 'view',
  sessions: 'session',
  aiSessions: 'session',
  keyEvents: 'key event',
  pages: 'page',
  days: 'day',
  answers: 'answer',
} as const;

export type CountMeasure = keyof typeof countNouns;

/** "1,200 clicks" */
export function amount(value: number, measure: CountMeasure, extras?: Extras): Phrase {
  return phrase`${count(value, measure, extras)} ${countNouns[measure]}${Math.round(value) === 1 ? '' : 's'}`;
}

/** "1,200 EUR", or a bare number where the currency is unknown. */
export function money(value: number, currency: string | null, extras?: Extras): Phrase {
  return phrase`${value <= -0.5 ? '−' : ''}${count(value, 'revenue', extras)}${currency ? ` ${currency}` : ''}`;
}

/** "fell 23.0%, from 1,000 to 770", or "fell 5.0% per day, from 3,100 in 31 days to 2,850 in 30 days" */
export function movement(
  { current, previous, days }: { current: number; previous: number; days?: DayCounts },
  measure: CountMeasure | 'revenue',
  currency: string | null = null,
): Phrase {
  const figure = (value: number, extras?: Extras): Phrase =>
    measure === 'revenue' ? money(value, currency, extras) : [count(value, measure, extras)];
  const within = (side: keyof DayCounts): Phrase => (days ? phrase` in ${amount(days[side], 'days')}` : []);
  const now = phrase`${figure(current)}${within('current')}`;
  const before = phrase`${figure(previous, { role: 'previous' })}${within('previous')}`;
  const baseline = atSameLength(previous, days);
  if (formatCount(current) === formatCount(baseline))
    return days ? phrase`held level per day, going from ${before} to ${now}` : phrase`held at ${now}`;
  if (previous <= 0) return phrase`${current > baseline ? 'rose' : 'fell'} from ${before} to ${now}`;
  const change = percent((current - baseline) / baseline, measure, { role: 'change' });
  return phrase`${current > baseline ? 'rose' : 'fell'} ${change}${days ? ' per day' : ''}, from ${before} to ${now}`;
}

/** "a, b and c" */
export function joined(phrases: Phrase[]): Phrase {
  return phrases.flatMap((item, index) =>
    index === 0 ? item : [index === phrases.length - 1 ? ' and ' : ', ', ...item],
  );
}

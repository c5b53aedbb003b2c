import { figureTypes, hasAny, type Columns, type Field, type FigureField } from '../fields';
import { fieldNamed } from '../languages/vocabulary';
import { previousPeriod, yearBefore } from '../languages/words';
import { isDate } from '../values/dates';
import { columnsOf, type Block } from './by-name';
import { columnSample } from './cells';

/** The label of figures that have none of their own, beside those of an earlier period. */
export const UNLABELLED = 'Current period';

type Labelled = Block & { label: string };

const COUNTS = ['clicks', 'views', 'sessions'] as const;
/** Beside figures without a label, these too name an earlier period. */
const COMPARED = /^compar|baseline|^last (?:week|month|quarter|period)$/i;
const DIFFERENCE = /diff|change|delta|growth|\bvs\b|[%Δ∆]/i;

const isFigure = (field?: Field | null): boolean => field === 'ctr' || figureTypes[field as FigureField] !== undefined;
const isEarlier = (label: string): boolean => previousPeriod.test(label) || yearBefore.test(label);

/** Splits `Last 7 days Clicks`, `prev_clicks` or `Clicks (previous)` into its period and its figure. */
function splitLabelled(name: string): { label: string; field: Field } | null {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .split(/[\s_()（）]+/, 30)
    .filter(Boolean);
  const halves = words
    .slice(1)
    .map((_, at) => [words.slice(0, at + 1).join(' '), words.slice(at + 1).join(' ')] as const);
  const splits = halves.flatMap(([left, right]) => [
    { figure: right, label: left },
    { figure: left, label: right },
  ]);
  for (const { figure, label } of splits) {
    const field = /\d/.test(figure) ? undefined : fieldNamed(figure);
    if (field && isFigure(field)) return { label: label.replace(/^[-–:] | [-–:]$|:$/g, ''), field };
  }
  return null;
}

/** Null for a name whose brackets say which period it is about, or that it is a difference. */
function plainField(name: string): Field | null | undefined {
  const [, remark = ''] = /[(（]([^)）]*)[)）]/.exec(name) ?? [];
  const field = fieldNamed(name);
  const isLabelled =
    isEarlier(remark) ||
    isDate(remark) ||
    /current|last|this/i.test(remark) ||
    DIFFERENCE.test(remark.replace('%', ''));
  return isFigure(field) && isLabelled ? null : field;
}

/**
 * Two periods side by side, the current one first. Search Console labels the figures of both. Add-ons and scripts often
 * label only the earlier ones.
 */
export function comparisonBlocks(header: string[], sample: string[][], isFromGa4: boolean): Block[] | null {
  const named = header.map(plainField);
  const plain = columnsOf(named);
  if (!plain || (isFromGa4 && hasAny(plain, ...COUNTS))) return null;
  const keys = columnsOf(named.map((field) => (isFigure(field) ? null : field)));
  const byLabel = new Map<string, Labelled>();
  for (const [index, name] of header.entries()) {
    const split = named[index] ? null : splitLabelled(name);
    if (!split || DIFFERENCE.test(split.label)) continue;
    const block = byLabel.get(split.label.toLowerCase()) ?? { label: split.label, columns: { ...keys } };
    block.columns[split.field] ??= index;
    byLabel.set(split.label.toLowerCase(), block);
  }
  // "YoY" heads last year's figure in one file and the change in another.
  const holdsCounts = (columns: Columns): boolean =>
    COUNTS.some(
      (field) =>
        hasAny(columns, field) &&
        !columnSample(sample, columns[field]!).some((cell) => /^[-+−]\d|%|^0[.,]\d*[1-9]/.test(cell)),
    );
  const labelled = [...byLabel.values()].filter(({ columns }) => hasAny(columns, ...COUNTS));
  if (hasAny(plain, ...COUNTS)) {
    const earlier = labelled.filter(
      ({ label, columns }) => (isEarlier(label) || COMPARED.test(label)) && holdsCounts(columns),
    );
    const nearest = earlier.find(({ label }) => !yearBefore.test(label)) ?? earlier[0];
    return nearest ? [{ label: UNLABELLED, columns: plain }, nearest] : null;
  }
  const isPeriod = ({ label, columns }: Labelled): boolean =>
    hasAny(columns, 'clicks') || (!isFromGa4 && (isDate(label) || labelled.some((block) => isEarlier(block.label))));
  const blocks = labelled.filter(isPeriod);
  return blocks.length === 2 ? blocks.sort((a, b) => Number(isEarlier(a.label)) - Number(isEarlier(b.label))) : null;
}

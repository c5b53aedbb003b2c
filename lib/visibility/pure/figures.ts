import { mean, sum } from '@/lib/analysis/statistics';
import { pairedChange, scoreInterval, type Change, type Interval, type Tally } from './uncertainty';

export type Sentiment = 'positive' | 'neutral' | 'negative';

/** What was read from one answer, without its text. */
export interface Reading {
  promptId: string;
  engine: string;
  day: string;
  isFailed: boolean;
  brandPresent: boolean;
  position: number | null;
  competitorPositions: Record<string, number | null>;
  unrankedCompetitors: string[];
  siteCited: boolean | null;
  sentiment: Sentiment | null;
}

export interface VisibilityFigures {
  answers: number;
  /** Failed calls, which count in no other figure. */
  failed: number;
  prompts: number;
  /** Answers that name the brand. */
  mentions: number;
  /** From 0 to 100. */
  visibilityScore: number | null;
  interval: Interval | null;
  /** The share of prompts with at least one mention. */
  coverage: number | null;
  /** Over the mentions whose position is known. */
  averagePosition: number | null;
  /** Of all mentions of the brand and its competitors. Null without competitors. */
  shareOfVoice: number | null;
  /** Answers that cite the site, and their share of those whose sources are known. */
  citedAnswers: number | null;
  citationRate: number | null;
  sentiment: Record<Sentiment | 'unknown', number>;
}

const ratio = (part: number, whole: number): number | null => (whole > 0 ? part / whole : null);
const answered = (readings: Reading[]): Reading[] => readings.filter(({ isFailed }) => !isFailed);
const byPrompt = (readings: Reading[]): Reading[][] => [...Map.groupBy(readings, ({ promptId }) => promptId).values()];

export const namesCompetitor = ({ competitorPositions, unrankedCompetitors }: Reading, id: string): boolean =>
  Boolean(competitorPositions[id]) || unrankedCompetitors.includes(id);

function tallyOf(readings: Reading[]): Tally {
  return { named: readings.filter(({ brandPresent }) => brandPresent).length, answers: readings.length };
}

export function figuresOf(readings: Reading[]): VisibilityFigures {
  const answers = answered(readings);
  const named = answers.filter(({ brandPresent }) => brandPresent);
  const positions = named.flatMap(({ position }) => position ?? []);
  const prompts = byPrompt(answers).map(tallyOf);
  const rivals = answers.flatMap((one) => Object.keys(one.competitorPositions).map((id) => namesCompetitor(one, id)));
  const sourced = answers.filter(({ siteCited }) => siteCited !== null);
  const cited = sourced.filter(({ siteCited }) => siteCited).length;
  const felt = (sentiment: Sentiment | null): number => named.filter((one) => one.sentiment === sentiment).length;
  return {
    answers: answers.length,
    failed: readings.length - answers.length,
    prompts: prompts.length,
    mentions: named.length,
    visibilityScore: ratio(100 * named.length, answers.length),
    interval: scoreInterval(prompts),
    coverage: ratio(prompts.filter((prompt) => prompt.named > 0).length, prompts.length),
    averagePosition: positions.length > 0 ? mean(positions) : null,
    shareOfVoice: rivals.length > 0 ? ratio(named.length, named.length + rivals.filter(Boolean).length) : null,
    citedAnswers: sourced.length > 0 ? cited : null,
    citationRate: ratio(cited, sourced.length),
    sentiment: {
      positive: felt('positive'),
      neutral: felt('neutral'),
      negative: felt('negative'),
      unknown: felt(null),
    },
  };
}

/** Like for like: only what was asked of the same engine in both periods. */
export function changeBetween(before: Reading[], now: Reading[]): Change | null {
  const earlier = Map.groupBy(answered(before), ({ promptId, engine }) => `${promptId} ${engine}`);
  const paired = byPrompt(answered(now)).map((readings) =>
    [...Map.groupBy(readings, ({ engine }) => engine)].flatMap(([engine, own]): [Tally, Tally][] => {
      const match = earlier.get(`${own[0]!.promptId} ${engine}`);
      return match ? [[tallyOf(match), tallyOf(own)]] : [];
    }),
  );
  return pairedChange(paired.filter((pairs) => pairs.length > 0));
}

export interface Contender {
  /** Null for the site's own brand. */
  id: string | null;
  name: string;
  website: string;
  isRemoved: boolean;
}

type RankedFigure = 'answers' | 'mentions' | 'visibilityScore' | 'interval' | 'coverage' | 'averagePosition';

export interface RankingRow extends Contender, Pick<VisibilityFigures, RankedFigure | 'shareOfVoice'> {
  isBrand: boolean;
  /** By visibility score. Equal scores share a rank. */
  rank: number | null;
  change: Change | null;
}

/** A removed competitor is ranked on the answers from while it was tracked. */
export function rankBrands(contenders: Contender[], now: Reading[], before: Reading[]): RankingRow[] {
  const seenAs = (id: string | null, readings: Reading[]): Reading[] =>
    id === null
      ? readings
      : readings
          .filter(({ competitorPositions }) => id in competitorPositions)
          .map((reading) => ({
            ...reading,
            brandPresent: namesCompetitor(reading, id),
            position: reading.competitorPositions[id]!,
            competitorPositions: {},
          }));
  const rows = contenders
    .map((contender) => {
      const own = seenAs(contender.id, now);
      const { answers, mentions, visibilityScore, interval, coverage, averagePosition } = figuresOf(own);
      const change = changeBetween(seenAs(contender.id, before), own);
      return { ...contender, answers, mentions, visibilityScore, interval, coverage, averagePosition, change };
    })
    .filter(({ isRemoved, answers }) => !isRemoved || answers > 0);
  const voices = rows.length > 1 ? sum(rows.map(({ mentions }) => mentions)) : 0;
  return rows
    .map(({ visibilityScore: score, ...row }) => ({
      ...row,
      isBrand: row.id === null,
      visibilityScore: score,
      shareOfVoice: ratio(row.mentions, voices),
      rank: score === null ? null : 1 + rows.filter((other) => (other.visibilityScore ?? 0) > score).length,
    }))
    .sort(
      (a, b) =>
        (b.visibilityScore ?? -1) - (a.visibilityScore ?? -1) ||
        (a.averagePosition ?? Number.MAX_VALUE) - (b.averagePosition ?? Number.MAX_VALUE),
    );
}

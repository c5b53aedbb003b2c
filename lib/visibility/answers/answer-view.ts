import type { Answer, Competitor } from '@/db/schema/visibility';

export interface AnswerView extends Pick<
  Answer,
  'id' | 'promptId' | 'origin' | 'engine' | 'model' | 'text' | 'failure' | 'citations' | 'position' | 'siteCited'
> {
  date: string;
  /** Null for a failed call, which is missing data. */
  brandPresent: boolean | null;
  /** Model-labelled. Null where the brand is not named. */
  sentiment: Answer['sentiment'] | 'unknown';
  /** Those that it names in a known place, in order. */
  competitors: { id: string; name: string; position: number }[];
  /** Those that it names, and whose place is not known. */
  unrankedCompetitors: { id: string; name: string; position: null }[];
}

export function toAnswerView(answer: Answer, competitors: Competitor[]): AnswerView {
  const { id, promptId, origin, engine, model, day, text, failure, citations, position, siteCited } = answer;
  const named = competitors.flatMap(({ id, name }) => {
    const place = answer.competitorPositions[id];
    return place ? [{ id, name, position: place }] : [];
  });
  return {
    id,
    promptId,
    origin,
    engine,
    model,
    date: day,
    brandPresent: text === null ? null : answer.brandPresent,
    position,
    sentiment: answer.brandPresent ? (answer.sentiment ?? 'unknown') : null,
    siteCited,
    competitors: named.sort((a, b) => a.position - b.position),
    unrankedCompetitors: competitors
      .filter(({ id }) => answer.unrankedCompetitors.includes(id))
      .map(({ id, name }) => ({ id, name, position: null })),
    citations,
    text,
    failure,
  };
}

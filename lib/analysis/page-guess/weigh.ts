import { readCompany, sharedSigns, type Chances } from './company';
import { gatherEvidence, ownSigns, type PageFigures, type QueryFigures } from './evidence';

export const signs = [...ownSigns, ...sharedSigns] as const;

/** Log-odds for each unit of a sign. `elsewhere` is the score of "none of these pages". */
export type Weights = Record<(typeof signs)[number] | 'elsewhere', number>;

export interface Weighed {
  page: number;
  /** In the order of `signs`. */
  values: number[];
  chance: number;
}

/** The most seen queries inform one another. The rest only listen, so the work grows in step with their number. */
const PEERS = 3000;
const ROUNDS = 3;

/**
 * A multinomial logit over each query's candidates. Each round sees the chances of the one before, so that similar
 * queries draw together and a page whose clicks are spoken for takes no more. Both lists come with the most seen first.
 */
export function pageWeigher(
  queries: QueryFigures[],
  pages: PageFigures[],
  weights: Weights,
): (query: number) => Weighed[] {
  const evidence = gatherEvidence(queries, pages, PEERS);
  const factors = signs.map((sign) => weights[sign]);
  const gather = (
    query: number,
  ): { own: { page: number; values: number[] }[]; near: { index: number; cosine: number }[] } => ({
    own: evidence
      .candidatesOf(query)
      .map(({ page, signs: seen }) => ({ page, values: ownSigns.map((sign) => seen[sign]) })),
    near: evidence.neighboursOf(query),
  });
  const peers = queries.slice(0, PEERS).map((_, query) => gather(query));
  let chances = peers.map((): Chances => new Map());
  let company = readCompany(queries, pages, chances);

  function weigh(query: number): Weighed[] {
    const { own, near } = peers[query] ?? gather(query);
    let total = Math.exp(weights.elsewhere);
    const weighed = own.map(({ page, values }) => {
      const shared = company(query, page, near);
      sharedSigns.forEach((sign, at) => (values[ownSigns.length + at] = shared[sign]));
      const odds = Math.exp(values.reduce((score, value, at) => score + value * factors[at]!, 0));
      total += odds;
      return { page, values, chance: odds };
    });
    for (const candidate of weighed) candidate.chance /= total;
    return weighed;
  }

  for (let round = 0; round < ROUNDS; round++) {
    // Half of the old chance is kept, or rivals for a page would all leave it and all come back.
    const kept = round === 0 ? 0 : 0.5;
    chances = chances.map(
      (old, query) =>
        new Map(weigh(query).map(({ page, chance }) => [page, kept * (old.get(page) ?? 0) + (1 - kept) * chance])),
    );
    company = readCompany(queries, pages, chances);
  }
  return weigh;
}

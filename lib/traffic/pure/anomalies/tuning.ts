/** The constants that `npm run bench:anomalies` chooses. It scores each site with those that suit the other sites. */
export interface Tuning {
  /** By how many deviations of noise and wander a run of days must stand out. */
  minScore: number;
  /** And by how many of noise alone. */
  minNoiseScore: number;
  /** The share of a series' wander that its baseline follows. More makes the baseline shorter. */
  recency: number;
}

export const TUNING: Tuning = { minScore: 2.4, minNoiseScore: 3, recency: 0.3 };

import type { Weights } from './weigh';

/** Fitted on three real sites by `npm run bench:page-map`, which prints them. Fit them again after changing a sign. */
export const fittedWeights: Weights = {
  likeness: 1.3,
  coverage: 2.19,
  focus: 1.33,
  named: 0,
  nearBest: 1.96,
  wordsMissed: -0.7,
  unasked: -0.81,
  size: 0.23,
  tooManyClicks: -1.17,
  tooManyImpressions: -1.41,
  positionGap: -0.48,
  positionGapByShare: -1.81,
  ctrGap: -0.9,
  depth: -0.35,
  votes: 3.6,
  clicksTaken: -2.22,
  impressionsTaken: 0.42,
  clicksLeft: 0.44,
  impressionsLeft: 0.62,
  unexplained: 0.96,
  elsewhere: -0.55,
};

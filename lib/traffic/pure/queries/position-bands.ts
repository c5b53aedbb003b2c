export const positionBands = ['top3', 'top10', 'top20', 'beyond'] as const;

export type PositionBand = (typeof positionBands)[number];

export const bandLabels: Record<PositionBand, string> = {
  top3: '1–3',
  top10: '4–10',
  top20: '11–20',
  beyond: '21 and beyond',
};

/** An average position counts as the nearest whole one. */
export function bandOf(position: number): PositionBand {
  if (position < 3.5) return 'top3';
  if (position < 10.5) return 'top10';
  return position < 20.5 ? 'top20' : 'beyond';
}

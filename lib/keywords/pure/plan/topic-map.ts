import { Tally, type Sparse } from '../clustering/sparse';
import type { PlannedTopic } from './types';

export const TOPICS_DRAWN = 40;
/** The map is this many times as wide as it is high, roughly. */
const ASPECT = 2.2;
const MIN_RADIUS = 30;
const MAX_RADIUS = 84;
const GAP = 5;
const PLACES_TRIED = 48;

type Circle = NonNullable<PlannedTopic['circle']>;

/** Packs circles, largest first. Each takes the free place beside an earlier one that is nearest to the topics it is like. */
export function layOutTopics(topics: { row: number; size: number }[], vectors: Sparse): Circle[] {
  const largest = Math.max(1, ...topics.map(({ size }) => size));
  const own = new Tally(vectors.width);
  const circles: Circle[] = [];
  for (const { row, size } of topics) {
    const radius = MIN_RADIUS + (MAX_RADIUS - MIN_RADIUS) * Math.sqrt(size / largest);
    own.addRow(vectors, row);
    const pulls = circles.map((_, earlier) => Math.max(0, own.dot(vectors, topics[earlier]!.row)) ** 2);
    own.clear();
    const pull = pulls.reduce((sum, one) => sum + one, 0.01);
    const costOf = ({ x, y }: Circle): number =>
      circles.reduce(
        (sum, other, at) => sum + (0.5 * pulls[at]! * Math.hypot(x - other.x, y - other.y)) / pull,
        Math.hypot(x / ASPECT, y),
      );
    const places = circles
      .flatMap((other) =>
        Array.from({ length: PLACES_TRIED }, (_, step) => {
          const [angle, distance] = [(step / PLACES_TRIED) * 2 * Math.PI, other.radius + radius + GAP];
          return { x: other.x + distance * Math.cos(angle), y: other.y + distance * Math.sin(angle), radius };
        }),
      )
      .filter(({ x, y }) =>
        circles.every((other) => Math.hypot(x - other.x, y - other.y) > other.radius + radius + GAP / 2),
      );
    circles.push(
      places.reduce(
        (best, place) => (costOf(place) < costOf(best) ? place : best),
        places[0] ?? { x: 0, y: 0, radius },
      ),
    );
  }
  return circles.map(({ x, y, radius }) => ({ x: Math.round(x), y: Math.round(y), radius: Math.round(radius) }));
}

import type { Site } from '@/db/schema/sites';
import { dimensions } from '@/lib/analysis/segments';
import { scopeOf } from '@/lib/analysis/site-scope';
import type { Dataset } from '@/lib/analysis/slices';
import type { Send } from '@/lib/services/google/session';
import { openAnalyticsFeed } from '../engine/analytics-feed';
import type { Series } from './series';

/** The sync's own three reports, split by country, device and channel. */
export async function openAnalyticsSeries(send: Send, propertyId: string, site: Site, since: string): Promise<Series> {
  const feed = await openAnalyticsFeed(send, propertyId, scopeOf(site), {
    countedEvents: site.countedEvents,
    since,
    isBySegment: true,
  });
  return {
    weights: feed.weights,
    serves: ({ day, hasTraffic }) => feed.weights.has(day) || !hasTraffic,
    async *pull(days) {
      // What was left out is counted once, with the unsplit rows.
      for (const { dataset, leftOut, ...pulled } of (await feed.pull(days)).toReversed())
        yield { ...pulled, dataset: `${dataset}BySegment` as Dataset, splitBy: [...dimensions] };
    },
  };
}

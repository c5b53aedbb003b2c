export const hitMetrics = ['clicks', 'impressions', 'views', 'sessions'] as const;

export type Hits = Partial<Record<(typeof hitMetrics)[number], number>>;

/** Traffic that is no part of the site. Under the site's own host, it is what lies outside its folder. */
export interface HostHits extends Hits {
  host: string;
}

/** What a slice holds of other hosts and folders. */
export interface LeftOut {
  /** Their part of the slice's traffic, from 0 to 1, by whichever figure makes it largest. */
  share: number;
  /** None of its traffic is the site's. */
  isAll: boolean;
  hosts: HostHits[];
}

export const sizeOf = ({ clicks = 0, views = 0, sessions = 0, impressions = 0 }: Hits): number =>
  clicks + Math.max(views, sessions) + impressions / 1e6;

/** One entry for each host, largest first. */
export function addByHost(hits: HostHits[]): HostHits[] {
  const sums = new Map<string, HostHits>();
  for (const each of hits) {
    const sum = sums.get(each.host) ?? { host: each.host };
    for (const metric of hitMetrics) if (each[metric] !== undefined) sum[metric] = (sum[metric] ?? 0) + each[metric];
    sums.set(each.host, sum);
  }
  return [...sums.values()].sort((a, b) => sizeOf(b) - sizeOf(a) || a.host.localeCompare(b.host));
}

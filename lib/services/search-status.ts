import { z } from 'zod';
import { settings } from '@/lib/platform/settings';

export interface FeedUpdate {
  name: string;
  start: string;
  end: string | null;
}

const moment = z.string().refine((text) => !Number.isNaN(Date.parse(text)));

const incident = z.object({
  service_name: z.literal('Ranking'),
  external_desc: z.string().trim().min(1).max(200),
  begin: moment,
  end: moment.nullish(),
  updates: z.array(z.object({ when: moment, text: z.string() })).default([]),
});

/** Search Console's days are Pacific. */
const pacificDay = (time: string): string =>
  new Date(time).toLocaleDateString('en-CA', { timeZone: 'America/Los_Angeles' });

function toUpdate({ external_desc: name, begin, end, updates }: z.output<typeof incident>): FeedUpdate[] {
  const saying = (word: RegExp): string | undefined =>
    updates
      .filter(({ text }) => word.test(text))
      .map(({ when }) => when)
      .sort()[0];
  // For an update that was announced in advance, `begin` is the announcement. It has not started until it is released.
  const start = saying(/^\W*Preannounced/i) ? saying(/^\W*Released/i) : begin;
  return start ? [{ name, start: pacificDay(start), end: end ? pacificDay(end) : null }] : [];
}

/** The ranking updates on Google's Search status dashboard. Null where it is switched off or cannot be reached. */
export async function fetchRankingUpdates(): Promise<FeedUpdate[] | null> {
  const url = settings().GOOGLE_STATUS_URL;
  if (url === 'off') return null;
  const feed: unknown = await fetch(url, { signal: AbortSignal.timeout(15_000) })
    .then((response) => (response.ok ? response.json() : null))
    .catch(() => null);
  if (!Array.isArray(feed)) return null;
  return feed.flatMap((entry) => {
    const parsed = incident.safeParse(entry);
    return parsed.success ? toUpdate(parsed.data) : [];
  });
}

import { metrics } from '@/lib/analysis/figures';
import { listClusters } from '@/lib/traffic/clusters/list-clusters';
import type { Actor } from '@/lib/platform/actor';
import { AppError } from '@/lib/platform/errors';
import { allSites, folded } from '@/lib/accounts/sites/sites-named';
import { listSnapshots } from '@/lib/traffic/reports/get-snapshot';
import { chooseSite } from './choose';
import { asProtocolError } from './failures';

/** `given` holds the arguments that the user has filled in already. */
type Source = (actor: Actor, given: Record<string, string | undefined>) => Promise<string[]>;

const sources = {
  async site(actor) {
    const byName = Map.groupBy(await allSites(actor), ({ name }) => folded(name));
    return [...byName.values()].flatMap((alike) => alike.map(({ id, name }) => (alike.length > 1 ? id : name)));
  },
  async cluster(actor, { site }) {
    // Older clients do not send the other arguments.
    const sites = site ? [await chooseSite(actor, site)] : (await allSites(actor)).slice(0, 20);
    const lists = await Promise.all(sites.map(({ id }) => listClusters(actor, { siteId: id })));
    return [...new Set(lists.flatMap(({ data }) => data.map(({ name }) => name)))];
  },
  async snapshot(actor, { site }) {
    const { data } = await listSnapshots(actor, { siteId: (await chooseSite(actor, site)).id });
    return ['latest', ...data.map(({ id }) => id)];
  },
  metric: async () => [...metrics],
} satisfies Record<string, Source>;

export type Completer = (
  typed: string | undefined,
  context?: { arguments?: Record<string, string> },
) => Promise<string[]>;

/** Completes the prompt argument or URI variable of this name: values that start with what was typed come first. */
export function completerFor(name: string, actor: Actor): Completer | undefined {
  if (!Object.hasOwn(sources, name)) return undefined;
  const source: Source = sources[name as keyof typeof sources];
  return async (typed = '', context) => {
    const values = await source(actor, context?.arguments ?? {}).catch((error: unknown) => {
      // A site that is half typed, or not the caller's, simply has nothing to offer.
      if (error instanceof AppError) return [];
      throw asProtocolError(error, 'completion');
    });
    const place = (value: string): number => folded(value).indexOf(folded(typed));
    return values.filter((value) => place(value) >= 0).sort((a, b) => Math.sign(place(a)) - Math.sign(place(b)));
  };
}

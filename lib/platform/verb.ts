import { and, eq, inArray, sql, type SQL } from 'drizzle-orm';
import type { z } from 'zod';
import { database } from '@/db/connection';
import { sites, type Site } from '@/db/schema/sites';
import { authorize, confinement, isChange, type Access, type Actor } from './actor';
import { recordChange } from './audit';
import { AppError, notFound } from './errors';
import { idOf, parseInput } from './input';
import { offLoop } from './off-loop';
import { oncePerPage } from './once-per-page';

/** One thing the product does. Pages, REST and jobs all call it, so its checks cannot be skipped. */
export interface Verb<Input, Output> {
  (actor: Actor, input: Input): Promise<Output>;
  access: Access;
  input: z.ZodType;
  /** Whether an actor who is confined to some sites can call it at all. */
  confinable: boolean;
}

interface Context {
  actor: Actor;
  /** Replaces `audit` once the verb knows more, such as the name of what it deleted. False: nothing changed. */
  auditAs: (summary: string | false) => void;
}

interface Definition<Schema extends z.ZodType, Extra, Output> {
  access: Access;
  input: Schema;
  /**
   * Every change is recorded in the audit log; this gives it words, as in `Added the cluster “Blog”`. Who did it, and
   * to which site, is added. Never put a secret in it. False for a verb that stores nothing.
   */
  audit?: string | false | ((input: z.output<Schema>) => string);
  run: (input: z.output<Schema>, context: Context & Extra) => Promise<Output>;
}

type SiteInput<Schema extends z.ZodType> = { siteId: string } & (z.input<Schema> extends Record<string, never>
  ? unknown
  : z.input<Schema>);

async function perform<Schema extends z.ZodType, Extra extends { site?: Site }, Output>(
  { access, input, audit = 'Made a change', run }: Definition<Schema, Extra, Output>,
  actor: Actor,
  given: unknown,
  extra: Extra,
): Promise<Output> {
  const parsed = parseInput(input, given);
  let summary = typeof audit === 'function' ? audit(parsed) : audit;
  const output = await run(parsed, { ...extra, actor, auditAs: (exact) => void (summary = exact) });
  if (isChange(access) && summary) await recordChange(actor, summary, extra.site);
  return output;
}

/**
 * A verb on the actor's workspace. Its queries must filter by `actor.workspaceId`. Clients and other confined actors
 * are refused, unless it is `personal` or says `confinable`: a promise to reach no further than `visibleSites(actor)`.
 */
export function workspaceVerb<Schema extends z.ZodType, Output>(
  definition: Definition<Schema, object, Output> & { confinable?: boolean },
): Verb<z.input<Schema>, Output> {
  const { access, input, confinable = access === 'personal' } = definition;
  const verb = async (actor: Actor, given: z.input<Schema>): Promise<Output> => {
    authorize(actor, access);
    if (!confinable && confinement(actor)) {
      throw new AppError('forbidden', 'Your access is limited to chosen sites, and this concerns the whole workspace.');
    }
    return perform(definition, actor, given, {});
  };
  return Object.assign(verb, { access, input, confinable });
}

/** A verb on one site. The site is looked up first, so a stranger gets 404 whatever else they sent. */
export function siteVerb<Schema extends z.ZodType, Output>(
  definition: Definition<Schema, { site: Site }, Output>,
): Verb<SiteInput<Schema>, Output> {
  const { access, input } = definition;
  const verb = async (actor: Actor, given: SiteInput<Schema>): Promise<Output> => {
    const site = await findSite(actor, given.siteId);
    authorize(actor, access);
    return perform(definition, actor, given, { site });
  };
  return Object.assign(verb, { access, input, confinable: true });
}

/** The condition on `sites` for every query that lists or joins them for an actor. */
export function visibleSites(actor: Actor): SQL {
  const siteIds = confinement(actor);
  const inWorkspace = eq(sites.workspaceId, actor.workspaceId);
  return siteIds ? sql`(${inWorkspace} and ${inArray(sites.id, siteIds)})` : inWorkspace;
}

export const findSite = oncePerPage(async (actor: Actor, siteId: string): Promise<Site> => {
  const [site] = await database()
    .select()
    .from(sites)
    .where(and(eq(sites.id, idOf('Site', siteId)), visibleSites(actor)));
  if (!site) throw notFound('Site');
  return site;
});

/** A `run` for a verb that reads and computes much. See `offLoop`. */
export function heavy<Input, Output>(
  name: string,
  run: (input: Input, context: { actor: Actor; site: Site }) => Promise<Output>,
): (input: Input, context: { actor: Actor; site: Site }) => Promise<Output> {
  const task = offLoop(name, run);
  return (input, { actor, site }) => task(input, { actor, site });
}

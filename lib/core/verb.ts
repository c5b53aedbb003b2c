import { and, eq } from 'drizzle-orm';
import type { z } from 'zod';
import { database } from '@/db/connection';
import { sites, type Site } from '@/db/schema/sites';
import { authorize, type Access, type Actor } from './actor';
import { notFound } from './errors';
import { idOf, parseInput } from './input';

/** One thing the product does. Pages, REST and jobs all call it, so its checks cannot be skipped. */
export interface Verb<Input, Output> {
  (actor: Actor, input: Input): Promise<Output>;
  access: Access;
  input: z.ZodType;
}

interface Definition<Schema extends z.ZodType, Context, Output> {
  access: Access;
  input: Schema;
  run: (input: z.output<Schema>, context: Context) => Promise<Output>;
}

type SiteInput<Schema extends z.ZodType> = { siteId: string } & (z.input<Schema> extends Record<string, never>
  ? unknown
  : z.input<Schema>);

/** A verb on the actor's workspace. Its queries must filter by `actor.workspaceId`. */
export function workspaceVerb<Schema extends z.ZodType, Output>({
  access,
  input,
  run,
}: Definition<Schema, { actor: Actor }, Output>): Verb<z.input<Schema>, Output> {
  const verb = async (actor: Actor, given: z.input<Schema>): Promise<Output> => {
    authorize(actor, access);
    return run(parseInput(input, given), { actor });
  };
  return Object.assign(verb, { access, input });
}

/** A verb on one site. The site is looked up first, so a stranger gets 404 whatever else they sent. */
export function siteVerb<Schema extends z.ZodType, Output>({
  access,
  input,
  run,
}: Definition<Schema, { actor: Actor; site: Site }, Output>): Verb<SiteInput<Schema>, Output> {
  const verb = async (actor: Actor, given: SiteInput<Schema>): Promise<Output> => {
    const site = await findSite(actor, given.siteId);
    authorize(actor, access);
    return run(parseInput(input, given), { actor, site });
  };
  return Object.assign(verb, { access, input });
}

export async function findSite(actor: Actor, siteId: string): Promise<Site> {
  const [site] = await database()
    .select()
    .from(sites)
    .where(and(eq(sites.id, idOf('Site', siteId)), eq(sites.workspaceId, actor.workspaceId)));
  if (!site) throw notFound('Site');
  return site;
}

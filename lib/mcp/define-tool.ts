import { z } from 'zod';
import type { Access, Actor } from '@/lib/platform/actor';
import { AppError } from '@/lib/platform/errors';
import type { SiteView } from '@/lib/accounts/sites/get-site';
import { chooseSite } from './choose';

export interface Example<Arguments = Record<string, unknown>> {
  /** What a marketer might say. */
  ask: string;
  /** A `{name}` in a string stands for a real value. Tests run every example, filling those from their fixture. */
  args: Arguments;
}

export interface Hints {
  /** It deletes or overwrites something. False where it only adds. */
  destructive: boolean;
  /** A second call with the same arguments changes nothing more. */
  idempotent: boolean;
}

interface Description {
  name: string;
  title: string;
  /** Written for a model: what it answers, when to use it, and which tool to use otherwise. */
  description: string;
  tags: string[];
  /** It reaches Google, a model or the open web. */
  openWorld?: boolean;
  /** It makes no sense within one site, so a confined connection does not have it. */
  wholeWorkspace?: boolean;
  /** Listed as the tool's `_meta`, as in `{ ui: { resourceUri } }` for an MCP App. */
  meta?: Record<string, unknown>;
}

interface Safety {
  /** The most demanding verb that it calls. Callers who may not call that verb neither see nor run the tool. */
  verb: { access: Access };
  /** Needed where the verb changes something. */
  hints?: Hints;
}

type Definition<Input extends z.ZodObject, Output extends z.ZodObject, Context, SiteArgument> = Description &
  Safety & {
    /** Describe every field. Arguments that it does not name are refused. */
    input: Input;
    /** The result is parsed with it, which drops every field that it does not name. */
    output: Output;
    examples: Example<(z.input<Input> extends Record<string, never> ? unknown : z.input<Input>) & SiteArgument>[];
    run: (input: z.output<Input>, context: Context) => Promise<z.input<Output>>;
  };

export interface Tool extends Description {
  access: Access;
  hints?: Hints;
  input: z.ZodObject;
  output: z.ZodObject;
  examples: Example[];
  /** The argument that names a site. `site_id` is listed as required unless the connection is confined to one. */
  siteArgument?: string;
  run: (input: Record<string, unknown>, actor: Actor) => Promise<unknown>;
}

export interface SiteContext {
  actor: Actor;
  site: SiteView;
  siteId: string;
}

/** A tool that takes no site, or finds it from another id. Its verbs keep it inside the caller's sites. */
export function workspaceTool<Input extends z.ZodObject, Output extends z.ZodObject>({
  verb,
  ...definition
}: Definition<Input, Output, { actor: Actor }, unknown>): Tool {
  return {
    ...definition,
    access: verb.access,
    run: (input, actor) => definition.run(input as z.output<Input>, { actor }),
  } as Tool;
}

export interface SiteArgument<Name extends string> {
  name: Name;
  description: string;
  /** By id, name or domain unless given. */
  choose?: (actor: Actor, reference: string | undefined) => Promise<SiteView>;
  /** Never listed as required: for a caller with one site, that one is meant. */
  optional?: boolean;
}

const bySiteId = { name: 'site_id', description: 'The site: its id from list_sites, its name or its domain.' };

/** For a tool whose own arguments name no site, so that a caller with one site need not either. */
export const optionalSite = {
  name: 'site_id',
  description: 'The site: its id from list_sites, its name or its domain. It may be left out where there is only one.',
  optional: true,
} as const;

/** Checks that span several fields, such as a range's. */
function checksOf(input: z.ZodObject): z.core.$ZodCheck<unknown>[] {
  return (input.def.checks ?? []) as z.core.$ZodCheck<unknown>[];
}

/** The site that a tool's own argument names, or `site_id`, or both. */
async function siteMeant(
  actor: Actor,
  { name, choose = chooseSite }: SiteArgument<string>,
  own?: string,
  siteId?: string,
): Promise<SiteView> {
  if (!siteId) return choose(actor, own);
  if (!own) return chooseSite(actor, siteId);
  const [site, same] = [await choose(actor, own), await chooseSite(actor, siteId)];
  if (site.id !== same.id) throw new AppError('bad_input', `${name} and site_id name different sites. Give only one.`);
  return site;
}

/** A tool on one site. It gains a `site_id` argument, and the one given as `site`. */
export function siteTool<Input extends z.ZodObject, Output extends z.ZodObject, Name extends string = 'site_id'>({
  site: argument,
  verb,
  ...definition
}: Definition<Input, Output, SiteContext, NoInfer<Record<Name, string>>> & { site?: SiteArgument<Name> }): Tool {
  const siteArgument: SiteArgument<string> = argument ?? bySiteId;
  const { name, description, optional } = siteArgument;
  // A GA4 property's id may well come as a number.
  const text = z.preprocess((given) => (typeof given === 'number' ? String(given) : given), z.string().max(2000));
  const fields = { [name]: text.optional().describe(description) };
  fields.site_id ??= text.optional().describe(`In place of ${name}: the site’s id, name or domain.`);
  return {
    ...definition,
    access: verb.access,
    input: z.object({ ...fields, ...definition.input.shape }).check(...checksOf(definition.input)),
    siteArgument: optional ? undefined : name,
    async run({ [name]: own, ...others }, actor) {
      const { site_id: siteId, ...rest } = others;
      const site = await siteMeant(actor, siteArgument, own as string | undefined, siteId as string | undefined);
      return definition.run(rest as z.output<Input>, { actor, site, siteId: site.id });
    },
  } as Tool;
}

import { authorize, confinement, confineTo, type Actor } from '@/lib/platform/actor';
import { AppError } from '@/lib/platform/errors';
import type { SiteView } from '@/lib/accounts/sites/get-site';
import { chooseSite } from './choose';
import type { Tool } from './define-tool';
import { withRemedy } from './failures';
import { defaultToolsets, toolsets, toolsetsOf, toolsIn, type Toolset } from './registry';

/** What one request may see: who is asking, narrowed by the address's `site` and `toolsets`. */
export interface Connection {
  actor: Actor;
  /** From `?site=`. The actor is confined to it. */
  site: SiteView | null;
  tools: Tool[];
}

function chooseToolsets(query: URLSearchParams): Toolset[] {
  const names = query.getAll('toolsets').flatMap((list) => list.split(/[,\s]+/).filter(Boolean));
  if (names.length === 0) return defaultToolsets;
  const known = new Map([
    ['all', toolsets],
    ['default', defaultToolsets],
    ...toolsets.map((toolset) => [toolset.name, [toolset]] as [string, Toolset[]]),
  ]);
  return names.flatMap((name) => {
    const chosen = known.get(name.toLowerCase());
    if (chosen) return chosen;
    const choices = [...known.keys()].join(', ');
    throw new AppError('bad_input', `There is no toolset "${name.slice(0, 40)}". The toolsets are ${choices}.`);
  });
}

export async function openConnection(caller: Actor, query: URLSearchParams): Promise<Connection> {
  const tools = toolsIn(chooseToolsets(query));
  const named = query.getAll('site');
  if (named.length === 0) return { actor: caller, site: null, tools };
  // An empty value is a template that was never filled in, and must not open every site.
  if (named.length > 1 || !named[0]!.trim()) throw new AppError('bad_input', '?site= takes the id of one site.');
  const site = await chooseSite(caller, named[0]);
  return { actor: confineTo(caller, [site.id]), site, tools };
}

/** Why the connection neither lists nor runs a tool. Null where it does. */
export function refusalOf(tool: Tool, { actor, tools }: Connection): AppError | null {
  if (tool.wholeWorkspace && confinement(actor)) {
    const error = new AppError(
      'forbidden',
      'This connection is confined to chosen sites, and this concerns the whole workspace.',
    );
    return withRemedy(error, 'Do not retry. The user can connect again without ?site= in the address.');
  }
  try {
    authorize(actor, tool.access);
  } catch (error) {
    if (error instanceof AppError) return error;
    throw error;
  }
  if (tools.includes(tool)) return null;
  const error = new AppError('forbidden', `${tool.name} is not among this connection’s toolsets.`);
  return withRemedy(error, `The user can add ?toolsets=default,${toolsetsOf(tool)[0]} to the server’s address.`);
}

import type { z } from 'zod';
import type { Actor } from '@/lib/platform/actor';
import type { Verb } from '@/lib/platform/verb';

export interface Route {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** Under /api/v1. Each `{name}` becomes a field of the verb's input, beside the query string or the JSON body. */
  path: string;
  verb: Verb<never, unknown>;
  /** 200 unless given. A verb that answers nothing gives 204. */
  status?: 201 | 202;
  /** For work that is sometimes short: an answer without a `jobId` is then 200. */
  mayAnswerAtOnce?: true;
  /** For a body that is not JSON: turns the request into the rest of the verb's input. */
  readBody?: (request: Request, actor: Actor) => Record<string, unknown> | Promise<Record<string, unknown>>;
  /** For the OpenAPI document, the body's fields where the verb checks them itself. With `readBody`, a form's. */
  bodyFields?: z.ZodType;
}

/** The values of a route's `{names}` in a path, or null where the path is another route's. */
export function matchPath(route: Route, segments: string[]): Record<string, string> | null {
  const expected = route.path.split('/').slice(1);
  if (expected.length !== segments.length) return null;
  const parameters: Record<string, string> = {};
  for (const [index, part] of expected.entries()) {
    if (part.startsWith('{')) parameters[part.slice(1, -1)] = segments[index]!;
    else if (part !== segments[index]) return null;
  }
  return parameters;
}

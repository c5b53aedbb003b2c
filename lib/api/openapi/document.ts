import { publicUrl } from '@/lib/platform/settings';
import manifest from '@/package.json';
import type { Route } from '../route';
import { routes } from '../routes';
import { errorSchema, failureAnswers } from './errors';
import { loadApiSource } from './load-source';
import { toOperation } from './operation';
import type { ApiSource, OpenApiDocument } from './types';
import { groupWording, introduction } from './wording';

function securitySchemes(): OpenApiDocument['components']['securitySchemes'] {
  const cookie = `${publicUrl().startsWith('https:') ? '__Secure-' : ''}authjs.session-token`;
  return {
    bearer: { type: 'http', scheme: 'bearer', description: 'An API key, as `Authorization: Bearer KEY`.' },
    apiKey: { type: 'apiKey', in: 'header', name: 'X-Api-Key', description: 'The same key, in a header of its own.' },
    session: {
      type: 'apiKey',
      in: 'cookie',
      name: cookie,
      description: 'A signed-in browser, on Pagetide’s own pages.',
    },
  };
}

export function describeApi(table: Route[], source: ApiSource): OpenApiDocument {
  const paths: OpenApiDocument['paths'] = {};
  const [ids, used] = [new Map<string, number>(), new Set<string>()];
  for (const route of table) {
    const operation = toOperation(route, source.routes[`${route.method} ${route.path}`]);
    // One verb may serve two routes, and an operation's id must be its own.
    const count = (ids.get(operation.operationId) ?? 0) + 1;
    ids.set(operation.operationId, count);
    if (count > 1) operation.operationId += count;
    used.add(operation.tags[0]);
    (paths[route.path] ??= {})[route.method.toLowerCase()] = operation;
  }
  const descriptions = new Map(Object.values(groupWording));
  const names = [...new Set([...descriptions.keys(), ...used])].filter((name) => used.has(name));
  return {
    openapi: '3.1.0',
    info: {
      title: 'Pagetide REST API',
      version: manifest.version,
      description: introduction,
      license: { name: 'MIT', identifier: 'MIT' },
    },
    servers: [{ url: `${publicUrl()}/api/v1` }],
    security: [{ bearer: [] }, { apiKey: [] }],
    tags: names.map((name) => ({ name, description: descriptions.get(name) })),
    paths,
    components: {
      securitySchemes: securitySchemes(),
      responses: failureAnswers,
      schemas: { ...source.models, Error: errorSchema },
    },
  };
}

let described: OpenApiDocument | undefined;

/** Made once: neither the routes nor the public address change while a server runs. */
export function openApiDocument(): OpenApiDocument {
  return (described ??= describeApi(routes, loadApiSource()));
}

import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { describeApi } from '@/lib/api/openapi/document';
import { routeWording } from '@/lib/api/openapi/route-wording';
import { matchPath } from '@/lib/api/route';
import { routes } from '@/lib/api/routes';
import { siteVerb } from '@/lib/platform/verb';
import { startWorker } from '@/lib/jobs/worker';
import { startGoogle } from '../standins/google';
import { apiWithKey } from '../support/accounts';
import { currentApiSource } from '../support/api-source';
import { withDatabase } from '../support/database';
import { furnishedWorkspace, pathFor } from './furnished-workspace';
import { expectationFor } from './role-expectations';

// Every request that the real handler serves in this file is kept, with its answer.
const exchanges = vi.hoisted(() => []);
vi.mock('@/lib/api/handle-request', async (original) => {
  const real = await original<typeof import('@/lib/api/handle-request')>();
  const jsonOf = (message) =>
    message.headers.get('content-type') === 'application/json' ? message.clone().json() : undefined;
  async function handleApiRequest(request, signedIn) {
    const sent = await jsonOf(request);
    const response = await real.handleApiRequest(request, signedIn);
    const [type] = response.headers.get('content-type')?.split(';') ?? [];
    exchanges.push({
      method: request.method,
      url: request.url,
      sent,
      status: response.status,
      type,
      answer: await jsonOf(response),
    });
    return response;
  }
  return { ...real, handleApiRequest };
});

withDatabase();

const nameOf = ({ method, path }) => `${method} ${path}`;
const operationOf = ({ method, path }, from = document) => from.paths[path][method.toLowerCase()];

let source, document, google;
afterAll(() => google.stop());
beforeAll(async () => {
  google = await startGoogle();
  Object.assign(process.env, google.env);
  source = await currentApiSource();
  document = JSON.parse(JSON.stringify(describeApi(routes, source)));
});

describe('the OpenAPI document', () => {
  it('is valid OpenAPI 3.1, and its references resolve', async () => {
    const validator = new Validator();
    expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
    expect(validator.version).toBe('3.1');
    const { info, ...broken } = document;
    expect((await new Validator().validate(broken)).valid).toBe(false);
  });

  it('has every route under an id of its own, and words for no route that is gone', () => {
    expect(Object.keys(source.routes).sort()).toEqual(routes.map(nameOf).sort());
    expect(new Set(routes.map((route) => operationOf(route).operationId)).size).toBe(routes.length);
    expect(Object.keys(routeWording).filter((name) => !source.routes[name])).toEqual([]);
    const isUnchecked = ({ verb, bodyFields }) => verb.input.def.catchall && !bodyFields;
    expect(routes.filter(isUnchecked).map(nameOf), 'A verb with a loose input needs bodyFields').toEqual([]);
  });

  it('names the role and key that the role matrix expects', () => {
    for (const route of routes) {
      const { lowestRole, writes, inPerson } = expectationFor(route);
      const expected = { 'x-role': lowestRole, 'x-key-scope': inPerson ? 'none' : writes ? 'write' : 'read' };
      expect(operationOf(route), nameOf(route)).toMatchObject(expected);
    }
  });

  it('tells path, query, JSON and multipart inputs apart', () => {
    const { get: list, post: upload } = document.paths['/sites/{siteId}/imports'];
    expect(list.parameters.map((parameter) => `${parameter.in} ${parameter.name}`)).toEqual([
      'path siteId',
      'query status',
      'query cursor',
      'query limit',
    ]);
    expect(upload.requestBody.content['multipart/form-data'].schema).toMatchObject({
      required: ['file'],
      properties: { file: { items: { format: 'binary' } }, start: { format: 'date' } },
    });
    const { schema } =
      document.paths['/sites/{siteId}/clusters/{clusterId}'].put.requestBody.content['application/json'];
    expect([Object.keys(schema.properties), schema.required]).toEqual([['name', 'patterns'], []]);
  });

  it('describes a new route unaided, even where the source was never read', async () => {
    const verb = siteVerb({ access: 'admin', input: z.object({ note: z.string() }), run: async () => ({}) });
    const route = { method: 'POST' as const, path: '/sites/{siteId}/pdf-notes', verb };
    const known = { [nameOf(route)]: { verbName: 'addPdfNote', group: 'side-notes', answer: {} } };
    expect(operationOf(route, describeApi([route], { routes: known, models: {} }))).toMatchObject({
      summary: 'Add PDF note',
      tags: ['Side notes'],
      description: 'For owners and admins, with a read-write key.',
      requestBody: { required: true },
    });
    const blind = JSON.parse(JSON.stringify(describeApi([route], { routes: {}, models: {} })));
    expect(await new Validator().validate(blind)).toEqual({ valid: true });
  });
});

it('real requests and answers match the document', async () => {
  // Stopped again, since the jobs that the walk starts need not run.
  const worker = await startWorker();
  const owner = await furnishedWorkspace();
  await worker.stop();
  // Deletions would take away what other routes need, so only those of one site's parts are made, and last.
  const removals = routes.filter(({ method, path }) => method === 'DELETE' && /Id\}.*Id\}/.test(path));
  for (const route of [...routes.filter(({ method }) => method !== 'DELETE'), ...removals]) {
    await owner.browser.request(route.method, pathFor(route, owner.ids));
  }
  await apiWithKey('pt_unknown').request('GET', '/sites');
  await owner.api.request('POST', '/keys');

  const ajv = addFormats(new Ajv({ strict: false, formats: { binary: true } }));
  ajv.addSchema({ components: document.components }, 'api');
  const checks = new Map();
  function problemsOf(schema, value) {
    const text = JSON.stringify(schema).replaceAll('"#/components', '"api#/components');
    if (!checks.has(text)) checks.set(text, ajv.compile(JSON.parse(text)));
    return checks.get(text)(value) ? [] : [ajv.errorsText(checks.get(text).errors)];
  }

  const answered = new Set();
  const problems = exchanges.flatMap(({ method, url, sent, status, type, answer }) => {
    const segments = new URL(url).pathname.split('/').slice(3);
    const route = routes.find((candidate) => candidate.method === method && matchPath(candidate, segments));
    const { responses, requestBody } = operationOf(route);
    const listed = responses[status] ?? (status >= 500 || status === 409 ? responses.default : undefined);
    const { content } = listed?.$ref ? document.components.responses[listed.$ref.split('/').at(-1)] : (listed ?? {});
    if (!listed || (type && !content?.[type] && !content?.['*/*']))
      return `${nameOf(route)}: ${status} ${type} is not listed`;
    if (status < 300) answered.add(route);
    return [
      ...(answer === undefined ? [] : problemsOf(content[type].schema, answer)),
      ...(sent && requestBody && status < 300 ? problemsOf(requestBody.content['application/json'].schema, sent) : []),
    ].map((problem) => `${nameOf(route)} ${status}: ${problem}`);
  });
  expect([...new Set(problems)]).toEqual([]);
  expect(answered.size).toBeGreaterThan(80);
  expect(
    problemsOf({ $ref: '#/components/schemas/Site' }, { ...(await owner.api.get(owner.path)), name: 1 }),
  ).toHaveLength(1);
});

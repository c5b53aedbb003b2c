import { listOf } from '@/lib/analysis/format';
import { can, isChange, roles, type Actor, type Role } from '@/lib/platform/actor';
import type { Route } from '../route';
import { failures, type FailureStatus } from './errors';
import { inputsOf } from './inputs';
import { routeWording } from './route-wording';
import type { Answer, JsonSchema, Operation, RouteSource } from './types';
import { groupWording, spellings } from './wording';

const successes = { 200: 'Done.', 201: 'Created.', 202: 'Queued. Follow the job at `/jobs/{jobId}`.' };

/** "listApiKeys" becomes "List API keys". */
function inWords(name: string): string {
  const words = name.replace(/(?<=[a-z\d])(?=[A-Z])|-/g, ' ').toLowerCase();
  const spelled = Object.entries(spellings).reduce(
    (text, [plain, proper]) => text.replace(new RegExp(`\\b${plain}\\b`), proper),
    words,
  );
  return spelled[0]!.toUpperCase() + spelled.slice(1);
}

/** Without the source code's word: "GET /sites/{siteId}/jobs" becomes "getSitesBySiteIdJobs", in the group "sites". */
function guessSource({ method, path }: Route): RouteSource {
  const words = path.replaceAll('{', 'by-').match(/\w+/g) ?? [];
  const verbName = method.toLowerCase() + words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join('');
  return { verbName, group: path.split('/')[1]!, answer: method === 'DELETE' ? 'nothing' : {} };
}

/** Asks the very function that guards the verb. */
function accessOf({ verb: { access, confinable } }: Route): Pick<Operation, 'x-role' | 'x-key-scope'> {
  const user = (role: Role): Actor => ({ type: 'user', workspaceId: '', userId: '', role });
  const key = (scope: 'read' | 'write'): Actor => ({
    type: 'key',
    workspaceId: '',
    userId: '',
    keyId: '',
    role: 'owner',
    scope,
  });
  return {
    'x-role': roles.findLast((role) => can(user(role), access) && (confinable || role !== 'client'))!,
    'x-key-scope': (['read', 'write'] as const).find((scope) => can(key(scope), access)) ?? 'none',
  };
}

function describeAccess({ 'x-role': role, 'x-key-scope': scope }: ReturnType<typeof accessOf>): string {
  const allowed = roles.slice(0, roles.indexOf(role as Role) + 1).map((name) => `${name}s`);
  const how = { read: 'with any key', write: 'with a read-write key', none: 'signed in only, never with a key' };
  return `For ${role === 'client' ? 'every role' : listOf(allowed)}, ${how[scope]}.`;
}

function jsonAnswer(status: keyof typeof successes, schema: JsonSchema): Record<string, Answer> {
  return { [status]: { description: successes[status], content: { 'application/json': { schema } } } };
}

function successOf(route: Route, answer: RouteSource['answer'], files = ['*/*']): Record<string, Answer> {
  if (answer === 'nothing') return { 204: { description: 'Done. There is no body.' } };
  if (answer === 'file') {
    return { 200: { description: 'A file.', content: Object.fromEntries(files.map((type) => [type, {}])) } };
  }
  return { ...(route.mayAnswerAtOnce && jsonAnswer(200, answer)), ...jsonAnswer(route.status ?? 200, answer) };
}

function failuresOf({ method, verb }: Route, { parameters }: ReturnType<typeof inputsOf>): Record<string, Answer> {
  const hasBody = method === 'POST' || method === 'PUT';
  const isExpected: Partial<Record<FailureStatus, boolean>> = {
    402: hasBody && isChange(verb.access),
    404: hasBody || parameters.length > 0,
    413: hasBody,
  };
  const expected = Object.entries(failures).filter(([status]) => isExpected[status as FailureStatus] ?? true);
  return Object.fromEntries(expected.map(([status, [name]]) => [status, { $ref: `#/components/responses/${name}` }]));
}

export function toOperation(route: Route, { verbName, group, answer } = guessSource(route)): Operation {
  const [summary = inWords(verbName), description, files] = routeWording[`${route.method} ${route.path}`] ?? [];
  const [inputs, access] = [inputsOf(route), accessOf(route)];
  return {
    operationId: verbName,
    tags: [groupWording[group]?.[0] ?? inWords(group)],
    summary,
    description: [description, describeAccess(access)].filter(Boolean).join('\n\n'),
    ...inputs,
    responses: { ...successOf(route, answer, files), ...failuresOf(route, inputs) },
    ...(access['x-key-scope'] === 'none' && { security: [{ session: [] }] }),
    ...access,
  };
}

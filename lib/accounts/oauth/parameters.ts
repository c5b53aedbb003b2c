import { refusal } from './errors';

export type Parameters = Partial<Record<string, string>>;

/** As OAuth reads a query or a form: an empty value is absent, and none may be given twice. */
export function readParameters(given: URLSearchParams): Parameters {
  const parameters = new Map<string, string>();
  for (const [name, value] of given) {
    if (!value) continue;
    if (parameters.has(name) && parameters.get(name) !== value)
      throw refusal('invalid_request', `${name.slice(0, 40)} is given twice.`);
    parameters.set(name, value);
  }
  return Object.fromEntries(parameters);
}

export const scopes = ['read', 'write'] as const;

export type Scope = (typeof scopes)[number];

/** The most that a request asks for. Names that are not ours, such as `offline_access`, are passed over. */
export function askedScope(scope = ''): Scope {
  const names = scope.split(' ');
  return names.includes('read') && !names.includes('write') ? 'read' : 'write';
}

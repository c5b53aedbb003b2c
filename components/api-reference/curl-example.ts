import type { JsonSchema } from '@/lib/api/openapi/types';
import type { Endpoint } from './outline';

const placeholder = (name: string): string => name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_').toUpperCase();

/** The least that the schema asks for, with a placeholder wherever only the caller knows the value. */
function sampleOf(name: string, schema: JsonSchema): unknown {
  const { type, format, properties = {}, required = [], items = {} } = schema;
  const [option] = schema.anyOf ?? schema.oneOf ?? [];
  if (option) return sampleOf(name, option);
  if (schema.enum) return schema.enum[0];
  if (type === 'object') return Object.fromEntries(required.map((key) => [key, sampleOf(key, properties[key] ?? {})]));
  if (type === 'array') return [sampleOf(name, items)];
  if (type === 'integer' || type === 'number') return schema.minimum ?? 1;
  if (type === 'boolean') return true;
  return format === 'date' ? 'YYYY-MM-DD' : placeholder(name);
}

export function curlExample({ method, path, parameters, requestBody, responses }: Endpoint, server: string): string {
  const query = parameters
    .filter((parameter) => parameter.in === 'query' && parameter.required)
    .map(({ name, schema }) => `${name}=${String(sampleOf(name, schema))}`)
    .join('&');
  const address = server + path.replace(/\{(\w+)\}/g, (_, name: string) => placeholder(name)) + (query && `?${query}`);
  const json = requestBody?.content['application/json']?.schema;
  const isFile = Object.keys(responses[200]?.content ?? {}).some((type) => type !== 'application/json');
  return [
    `curl ${method === 'GET' ? '' : `-X ${method} `}${isFile ? '-OJ ' : ''}"${address}"`,
    '-H "Authorization: Bearer $KEY"',
    ...(json ? [`--json '${JSON.stringify(sampleOf('body', json))}'`] : requestBody ? ['-F file=@FILE'] : []),
  ].join(' \\\n  ');
}

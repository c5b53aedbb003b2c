import { readFileSync } from 'node:fs';
import { describeApi } from '@/lib/api/openapi/document';
import { routes } from '@/lib/api/routes';
import { listTool } from '@/lib/mcp/list-tool';
import { argumentsOf, prompts } from '@/lib/mcp/prompts';
import { allTools, defaultToolsets, toolsets, toolsIn } from '@/lib/mcp/registry';
import { resources } from '@/lib/mcp/resources';
import { currentApiSource } from '../support/api-source';

export const snapshotFile = new URL('./catalogues.json', import.meta.url);

export const promised = () => JSON.parse(readFileSync(snapshotFile, 'utf8'));

const WORDING = new Set(['description', 'title', 'examples', 'default', '$schema']);

/** Wording may change freely. A field that happens to be named like it is no wording. */
function withoutWording(value, isFieldList = false) {
  if (Array.isArray(value)) return value.map((item) => withoutWording(item));
  if (value === null || typeof value !== 'object') return value;
  const kept = Object.entries(value).filter(([key]) => isFieldList || !WORDING.has(key));
  return Object.fromEntries(
    kept.map(([key, inner]) => [key, withoutWording(inner, !isFieldList && key === 'properties')]),
  );
}

const objectOf = (fields) => ({
  type: 'object',
  properties: Object.fromEntries(fields.map(({ name, schema = {} }) => [name, schema])),
  required: fields.filter(({ required }) => required).map(({ name }) => name),
});

const byType = (content = {}) => objectOf(Object.entries(content).map(([name, { schema }]) => ({ name, schema })));

function routeEntry({ parameters, requestBody, responses }) {
  const body = requestBody
    ? [{ name: 'body', required: requestBody.required, schema: byType(requestBody.content) }]
    : [];
  const successes = Object.entries(responses).filter(([status]) => status.startsWith('2'));
  return {
    input: objectOf([...parameters, ...body]),
    output: objectOf(successes.map(([name, { content }]) => ({ name, schema: byType(content) }))),
  };
}

const members = (tools) => ({ output: objectOf(tools.map(({ name }) => ({ name }))) });

/** Everything that a script or an assistant can rely on, by name, as `{input, output}` in JSON Schema. */
export async function currentCatalogues() {
  const { paths, components } = describeApi(routes, await currentApiSource());
  const entries = [
    ...Object.entries(paths).flatMap(([path, operations]) =>
      Object.entries(operations).map(([method, operation]) => [
        `${method.toUpperCase()} ${path}`,
        routeEntry(operation),
      ]),
    ),
    ...allTools
      .map((tool) => listTool(tool))
      .map(({ name, inputSchema, outputSchema }) => [`tool ${name}`, { input: inputSchema, output: outputSchema }]),
    ['default tools', members(toolsIn(defaultToolsets))],
    ...toolsets.map(({ name, tools }) => [`toolset ${name}`, members(tools)]),
    ...prompts.map((prompt) => [`prompt ${prompt.name}`, { input: objectOf(argumentsOf(prompt)) }]),
    ...resources.map(({ uri }) => [`resource ${uri}`, {}]),
  ];
  const catalogues = { entries: Object.fromEntries(entries), models: components.schemas };
  return withoutWording(JSON.parse(JSON.stringify(catalogues)));
}

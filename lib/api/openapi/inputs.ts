import { z } from 'zod';
import type { Route } from '../route';
import type { JsonSchema, Operation, Parameter } from './types';
import { fieldWording } from './wording';

function jsonSchemaOf(input: z.ZodType): JsonSchema {
  const { $schema, ...schema } = z.toJSONSchema(input, {
    io: 'input',
    unrepresentable: 'any',
    override({ jsonSchema }) {
      if (jsonSchema.format) delete jsonSchema.pattern;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
    },
  });
  return schema as JsonSchema;
}

/** The verb's input without what the path gives, and with the usual words for fields that have none of their own. */
function fieldsOf(input: z.ZodType, inPath: string[]): JsonSchema {
  const schema = jsonSchemaOf(input);
  if (!schema.properties) return schema;
  const own = Object.entries(schema.properties).filter(([name]) => !inPath.includes(name));
  return {
    ...schema,
    properties: Object.fromEntries(own.map(([name, field]) => [name, { description: fieldWording[name], ...field }])),
    required: schema.required?.filter((name) => !inPath.includes(name)) ?? [],
  };
}

/** A verb whose input has a `file` takes one. A verb that streams the form itself takes several. */
function formBody(schema: JsonSchema): Operation['requestBody'] {
  const { file: single, ...fields } = schema.properties ?? {};
  const binary = { type: 'string', format: 'binary' };
  const file = single ? binary : { type: 'array', items: binary, minItems: 1 };
  const nested = Object.entries(fields).filter(([, field]) => field.type === 'object');
  return {
    required: true,
    content: {
      'multipart/form-data': {
        schema: {
          ...schema,
          properties: { file, ...fields },
          required: [...new Set(['file', ...(schema.required ?? [])])],
        },
        encoding: Object.fromEntries(nested.map(([name]) => [name, { contentType: 'application/json' }])),
      },
    },
  };
}

/** Splits a verb's input between path, query and body, the way the request handler joins them. */
export function inputsOf({
  method,
  path,
  verb,
  bodyFields,
  readBody,
}: Route): Pick<Operation, 'parameters' | 'requestBody'> {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name!);
  const parameters = inPath.map((name): Parameter => ({
    name,
    in: 'path',
    required: true,
    description: fieldWording[name],
    schema: { type: 'string' },
  }));
  const schema = fieldsOf(bodyFields ?? verb.input, inPath);
  if (readBody) return { parameters, requestBody: formBody(schema) };

  const { properties, required = [] } = schema;
  if (properties && Object.keys(properties).length === 0) return { parameters };
  if (method === 'POST' || method === 'PUT') {
    return {
      parameters,
      requestBody: { required: !properties || required.length > 0, content: { 'application/json': { schema } } },
    };
  }
  for (const [name, { description, ...field }] of Object.entries(properties ?? {})) {
    // A repeated parameter is not read as a list, so one is written with commas.
    const list = [field, ...(field.anyOf ?? [])].find(({ type }) => type === 'array');
    const form = list ? { schema: list, explode: false } : { schema: field };
    parameters.push({ name, in: 'query', required: required.includes(name), description, ...form });
  }
  return { parameters };
}

import type { Tool as ListedTool } from '@modelcontextprotocol/server';
import { z } from 'zod';
import { isChange } from '@/lib/platform/actor';
import type { Tool } from './define-tool';
import { toolsetsOf } from './registry';

type ObjectSchema = ListedTool['inputSchema'];

/** Without what only costs a model's context: the dialect, a date's regular expression, the bounds of any integer. */
function jsonSchemaOf(schema: z.ZodObject, io: 'input' | 'output'): ObjectSchema {
  const { $schema, ...json } = z.toJSONSchema(schema, {
    io,
    override({ jsonSchema }) {
      if (jsonSchema.format) delete jsonSchema.pattern;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
    },
  });
  return json as ObjectSchema;
}

function describe(tool: Tool): ListedTool {
  const { name, title, description, tags, access, hints, openWorld = false, meta } = tool;
  const toolsets = toolsetsOf(tool);
  return {
    name,
    title,
    description,
    inputSchema: {
      ...jsonSchemaOf(tool.input, 'input'),
      additionalProperties: false,
      examples: tool.examples.map(({ args }) => args),
    },
    outputSchema: jsonSchemaOf(tool.output, 'output'),
    annotations: {
      title,
      readOnlyHint: !isChange(access),
      destructiveHint: hints?.destructive ?? false,
      idempotentHint: hints?.idempotent ?? true,
      openWorldHint: openWorld,
    },
    _meta: { ...meta, 'pagetide/group': toolsets[0], 'pagetide/toolsets': toolsets, 'pagetide/tags': tags },
  };
}

const described = new WeakMap<Tool, ListedTool>();

/** A tool as `tools/list` and the catalogues give it. */
export function listTool(tool: Tool, { isConfined } = { isConfined: false }): ListedTool {
  if (!described.has(tool)) described.set(tool, describe(tool));
  const listed = described.get(tool)!;
  // A tool with a name of its own for the site takes that or site_id, and hosts refuse a schema with `anyOf` at the top.
  if (isConfined || tool.siteArgument !== 'site_id') return listed;
  const required = [tool.siteArgument, ...(listed.inputSchema.required ?? [])];
  return { ...listed, inputSchema: { ...listed.inputSchema, required } };
}

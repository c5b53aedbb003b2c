import type { Tool } from './define-tool';
import { listTool } from './list-tool';
import { argumentsOf, prompts } from './prompts';
import { toolsets, toolsetsOf } from './registry';
import { resources } from './resources';

interface Property {
  type?: string | string[];
  format?: string;
  enum?: unknown[];
  items?: Property;
  anyOf?: Property[];
  default?: unknown;
  description?: string;
}

const code = (text: unknown): string => `\`${String(text)}\``;

function table(header: string[], rows: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|').replace(/\s+/g, ' ')).join(' | ')} |`;
  return [line(header), `|${'---|'.repeat(header.length)}`, ...rows.map(line)].join('\n');
}

/** Prose stays prose, whatever Markdown makes of a star or a bracket. */
const prose = (text = ''): string => text.replace(/[*<]/g, '\\$&');

function typeOf({ type, format, items, anyOf, enum: values }: Property): string {
  if (values) return values.map(code).join(', ');
  if (anyOf) return anyOf.map(typeOf).join(' or ');
  if (type === 'array') return `list of ${items ? typeOf(items) : 'values'}`;
  return format ?? [type ?? 'any'].flat().join(' or ');
}

function effectOf({ hints, openWorld }: Tool): string {
  const kind = !hints ? 'Reads' : hints.destructive ? 'Overwrites or deletes' : 'Writes';
  return [
    kind,
    ...(hints?.idempotent ? ['safe to repeat'] : []),
    ...(openWorld ? ['may call other services'] : []),
  ].join('; ');
}

function describeTool(tool: Tool): string {
  const { properties = {}, required = [] } = listTool(tool).inputSchema;
  const rows = Object.entries(properties as Record<string, Property>).map(([name, property]) => [
    code(name),
    typeOf(property),
    required.includes(name) ? 'required' : property.default === undefined ? '' : code(JSON.stringify(property.default)),
    prose(property.description),
  ]);
  return [
    `### ${tool.name}`,
    prose(tool.description),
    `${effectOf(tool)}. Tags: ${tool.tags.join(', ')}.`,
    ...(rows.length > 0 ? [table(['Argument', 'Type', 'Default', 'Meaning'], rows)] : []),
    `Answers with ${Object.keys(tool.output.shape).map(code).join(', ')}.`,
    tool.examples.map(({ ask, args }) => `- “${prose(ask)}” ${code(JSON.stringify(args))}`).join('\n'),
  ].join('\n\n');
}

/** The text of docs/mcp-tools.md. */
export function toolReference(): string {
  const linked = (tools: Tool[]): string => tools.map(({ name }) => `[${name}](#${name})`).join(', ');
  const sections = [
    '# MCP tools',
    '`npm run docs:mcp` writes this page from the definitions in `lib/mcp/`. [MCP](mcp.md) says how to connect. In the examples, `{name}` stands for a real value.',
    table(
      ['Toolset', 'Default', 'For', 'Tools'],
      toolsets.map(({ name, isDefault, summary, tools }) => [
        code(name),
        isDefault ? 'Yes' : 'No',
        summary,
        linked(tools),
      ]),
    ),
    ...toolsets.flatMap(({ name, tools }) => [
      `## ${name}`,
      ...tools.filter((tool) => toolsetsOf(tool)[0] === name).map(describeTool),
    ]),
    '## Resources',
    table(
      ['URI', 'Type', 'Holds'],
      resources.map(({ uri, mimeType, description }) => [code(uri), mimeType, description]),
    ),
    '## Prompts',
    table(
      ['Prompt', 'Arguments', 'For'],
      prompts.map((prompt) => [
        code(prompt.name),
        argumentsOf(prompt)
          .map(({ name }) => code(name))
          .join(', '),
        prompt.description,
      ]),
    ),
  ];
  return `${sections.join('\n\n')}\n`;
}

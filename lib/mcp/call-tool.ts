import type { CallToolResult } from '@modelcontextprotocol/server';
import { AppError } from '@/lib/core/errors';
import { parseInput } from '@/lib/core/input';
import { refusalOf, type Connection } from './connection';
import type { Tool } from './define-tool';
import { failureOf, withRemedy } from './failures';

type Arguments = Record<string, unknown>;

function readArguments({ name, input }: Tool, given: Arguments): Arguments {
  const known = Object.keys(input.shape);
  // Ignoring a misspelt date or filter would answer another question than the one asked.
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    const error = new AppError('bad_input', `${name} has no argument "${unknown.slice(0, 60)}".`);
    throw withRemedy(error, `Its arguments are: ${known.join(', ') || 'none'}.`);
  }
  // Some models send null for every argument that they mean to leave out.
  const meant = Object.entries(given).filter(
    ([key, value]) => value !== null || input.shape[key].safeParse(null).success,
  );
  return parseInput(input, Object.fromEntries(meant));
}

const asText = (value: unknown): CallToolResult['content'] => [{ type: 'text', text: JSON.stringify(value) }];

/** Never throws: a failure is a result that the model can read and act on. */
export async function callTool(tool: Tool, given: Arguments, connection: Connection): Promise<CallToolResult> {
  try {
    const refusal = refusalOf(tool, connection);
    if (refusal) throw refusal;
    const structuredContent = tool.output.parse(await tool.run(readArguments(tool, given), connection.actor));
    return { content: asText(structuredContent), structuredContent };
  } catch (error) {
    return { content: asText({ error: failureOf(error, tool.name) }), isError: true };
  }
}

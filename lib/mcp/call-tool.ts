import type { CallToolResult } from '@modelcontextprotocol/server';
import { z } from 'zod';
import { confineTo, type Actor } from '@/lib/platform/actor';
import { parseInput } from '@/lib/platform/input';
import { chooseSite } from './choose';
import { refusalOf, type Connection } from './connection';
import type { Tool } from './define-tool';
import { failureOf, type Failure } from './failures';
import { isLeftOut, readArguments, type Arguments } from './read-arguments';
import { allTools } from './registry';

/** A remedy must not send the model to a tool that it will be refused. */
function withinReach(failure: Failure, connection: Connection): Failure {
  const [next] = failure.remedy.split(/\W+/).flatMap((word) => allTools.filter(({ name }) => name === word));
  const refusal = next && refusalOf(next, connection);
  if (!refusal) return failure;
  const instead = failureOf(refusal, next.name).remedy;
  return { ...failure, remedy: `${failure.remedy} But this connection cannot call ${next.name}. ${instead}` };
}

const namedSite = z.object({ site_id: z.string().max(2000) });

/** A model sends `site_id` to tools that need none too. The call then stays within that site. */
async function run(tool: Tool, given: Arguments, actor: Actor): Promise<unknown> {
  if (tool.wholeWorkspace || 'site_id' in tool.input.shape) return tool.run(readArguments(tool, given), actor);
  const { site_id: reference, ...rest } = given;
  const input = readArguments(tool, rest);
  if (isLeftOut(reference)) return tool.run(input, actor);
  const site = await chooseSite(actor, parseInput(namedSite, given).site_id);
  return tool.run(input, confineTo(actor, [site.id]));
}

const asText = (value: unknown): CallToolResult['content'] => [{ type: 'text', text: JSON.stringify(value) }];

/** Never throws: a failure is a result that the model can read and act on. */
export async function callTool(tool: Tool, given: Arguments, connection: Connection): Promise<CallToolResult> {
  try {
    const refusal = refusalOf(tool, connection);
    if (refusal) throw refusal;
    const structuredContent = tool.output.parse(await run(tool, given, connection.actor));
    return { content: asText(structuredContent), structuredContent };
  } catch (error) {
    return { content: asText({ error: withinReach(failureOf(error, tool.name), connection) }), isError: true };
  }
}

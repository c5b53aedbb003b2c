const MAX_TURNS = 8;

/** Lets the model work on a question with the server's own tools and instructions, and really makes its calls. */
async function converse({ anthropic, model, mcp }, ask) {
  const tools = mcp.tools.map(({ name, description, inputSchema }) => ({
    name,
    description,
    input_schema: inputSchema,
  }));
  const messages = [{ role: 'user', content: ask }];
  const calls = [];
  for (let turn = 0; turn < MAX_TURNS; turn++) {
    const { content } = await anthropic.messages.create({
      model,
      max_tokens: 8000,
      system: mcp.client.getInstructions(),
      tools,
      messages,
    });
    const results = [];
    for (const { id, name, input } of content.filter(({ type }) => type === 'tool_use')) {
      const result = await mcp
        .request(name, input)
        .catch((error) => ({ isError: true, content: [{ type: 'text', text: error.message }] }));
      calls.push({ name, input, failed: Boolean(result.isError) });
      results.push({
        type: 'tool_result',
        tool_use_id: id,
        content: result.content,
        is_error: Boolean(result.isError),
      });
    }
    if (results.length === 0) break;
    messages.push({ role: 'assistant', content }, { role: 'user', content: results });
  }
  return calls;
}

function isAccepted({ name, input, failed }, accepted) {
  const passes = ([argument, check]) =>
    typeof check === 'function' ? check(input[argument]) : input[argument] === check;
  return !failed && Object.hasOwn(accepted, name) && Object.entries(accepted[name]).every(passes);
}

/** `passed`, `failed`, or `not run` where the model could not be asked, which says nothing about its choice. */
export async function runQuestion(setup, { ask, accepted }) {
  let calls;
  try {
    calls = await converse(setup, ask);
  } catch (error) {
    return { ask, outcome: 'not run', reason: error.message, calls: [] };
  }
  const writes = (name) => setup.mcp.tools.find((tool) => tool.name === name)?.annotations.readOnlyHint === false;
  const unasked = calls.find(({ name }) => writes(name) && !Object.hasOwn(accepted, name));
  if (unasked)
    return { ask, outcome: 'failed', reason: `called ${unasked.name}, a change that nobody asked for`, calls };
  if (calls.some((call) => isAccepted(call, accepted))) return { ask, outcome: 'passed', calls };
  return { ask, outcome: 'failed', reason: `no fitting call of ${Object.keys(accepted).join(' or ')}`, calls };
}

export function summarise(results, model) {
  const count = (outcome) => results.filter((result) => result.outcome === outcome).length;
  if (count('not run') > 0)
    return `No result: ${count('not run')} of ${results.length} questions could not be put to ${model}.`;
  return `${model} chose a fitting tool and arguments for ${count('passed')} of ${results.length} questions.`;
}

import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';

const generations = { modern: { pin: '2026-07-28' }, legacy: 'legacy' };

/** The official client on a transport, with `call` for what must succeed and `fail` for what must not. */
export async function openClient(transport, generation = 'modern') {
  const client = new Client({ name: 'tests', version: '1' }, { versionNegotiation: { mode: generations[generation] } });
  await client.connect(transport);
  // Having listed the tools, the client checks every result against its output schema.
  const { tools } = await client.listTools();
  const request = (name, args = {}) => client.callTool({ name, arguments: args });
  return {
    client,
    tools,
    names: tools.map(({ name }) => name),
    request,
    async call(name, args = {}) {
      const result = await request(name, args);
      if (result.isError) throw new Error(`${name} failed: ${result.content[0].text}`);
      return result.structuredContent;
    },
    /** `{code, message, remedy}`. */
    async fail(name, args = {}) {
      const result = await request(name, args);
      if (!result.isError) throw new Error(`${name} succeeded: ${result.content[0].text.slice(0, 300)}`);
      return JSON.parse(result.content[0].text).error;
    },
  };
}

export function connectTo(url, key, { generation = 'modern', fetch = undefined } = {}) {
  const requestInit = { headers: { authorization: `Bearer ${key}` } };
  return openClient(new StreamableHTTPClientTransport(new URL(url), { requestInit, fetch }), generation);
}

import { SUPPORTED_PROTOCOL_VERSIONS } from '@modelcontextprotocol/server';
import { mcpUrl, publicUrl } from '@/lib/platform/settings';
import { viewResources } from './apps/views';
import { listTool } from './list-tool';
import { argumentsOf, prompts } from './prompts';
import { allTools, toolsets } from './registry';
import { resources } from './resources';
import { isTemplate } from './resources/resource';
import { capabilities, serverInfo } from './server';

// The SDK's own list names only the revisions that begin with a handshake.
const protocolVersions = [...new Set(['2026-07-28', ...SUPPORTED_PROTOCOL_VERSIONS])];

/** What the server offers, for anyone to read before connecting. It holds nothing of any workspace. */
function serverCard(url: string): Record<string, unknown> {
  const listed = resources.map(({ list, read, ...about }) => about);
  return {
    ...serverInfo,
    description: 'Search Console and GA4 by content cluster: what changed, why, and what to do.',
    websiteUrl: publicUrl(),
    // The format is still a draft. These are the fields of its newer form, then of its older one.
    remotes: [{ type: 'streamable-http', url, supportedProtocolVersions: protocolVersions }],
    serverInfo,
    protocolVersion: protocolVersions[0],
    transport: { type: 'streamable-http', endpoint: url },
    capabilities,
    authentication: { required: true, schemes: ['bearer', 'oauth2'] },
    toolsets: toolsets.map(({ tools, ...about }) => ({ ...about, tools: tools.map(({ name }) => name) })),
    tools: allTools.map((tool) => listTool(tool)),
    resources: [...listed.filter((resource) => !isTemplate(resource)), ...viewResources],
    resourceTemplates: listed.filter(isTemplate).map(({ uri, ...about }) => ({ ...about, uriTemplate: uri })),
    prompts: prompts.map((prompt) => {
      const { name, title, description } = prompt;
      return { name, title, description, arguments: argumentsOf(prompt) };
    }),
  };
}

export function serverCardResponse(): Response {
  const url = mcpUrl();
  if (!url) return Response.json({ error: { code: 'not_found', message: 'MCP is switched off.' } }, { status: 404 });
  const headers = { 'access-control-allow-origin': '*', 'cache-control': 'public, max-age=300' };
  return Response.json(serverCard(url), { headers });
}

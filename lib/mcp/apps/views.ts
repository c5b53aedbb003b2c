import { registerAppResource, RESOURCE_MIME_TYPE, RESOURCE_URI_META_KEY } from '@modelcontextprotocol/ext-apps/server';
import { ProtocolError, ProtocolErrorCode, type McpServer } from '@modelcontextprotocol/server';
import { failureOf } from '../failures';

/** The MCP Apps. Each is drawn by the file of its name in components/mcp-apps. */
const views = [
  { name: 'clusters', title: 'Cluster table', description: 'Draws the answer of get_cluster_performance.' },
  { name: 'diagnosis', title: 'Trend and waterfall', description: 'Draws the answer of get_diagnosis.' },
] as const;

type ViewName = (typeof views)[number]['name'];

const uriOf = (name: ViewName): string => `ui://pagetide/${name}.html`;

/** The `meta` of a tool whose answer a view draws. Older hosts read the flat key. */
export function shownBy(name: ViewName): Record<string, unknown> {
  return { ui: { resourceUri: uriOf(name) }, [RESOURCE_URI_META_KEY]: uriOf(name) };
}

let bundled: Promise<Map<string, string>> | undefined;

/** Bundled on first use and kept in memory, so that no build step has to run first. */
async function htmlOf(name: ViewName): Promise<string> {
  try {
    bundled ??= import('./bundle-views').then(({ bundleViews }) => bundleViews([...views]));
    return (await bundled).get(name)!;
  } catch (error) {
    bundled = undefined;
    throw new ProtocolError(ProtocolErrorCode.InternalError, failureOf(error, `view ${name}`).message);
  }
}

const _meta = { ui: { prefersBorder: true, csp: { connectDomains: [], resourceDomains: [] } } };

/** As the server card lists them. */
export const viewResources = views.map((view) => ({ ...view, uri: uriOf(view.name), mimeType: RESOURCE_MIME_TYPE }));

export function serveViews(server: McpServer): void {
  for (const { name, title, description, uri, mimeType } of viewResources) {
    registerAppResource(server, name, uri, { title, description, _meta }, async () => ({
      contents: [{ uri, mimeType, text: await htmlOf(name), _meta }],
    }));
  }
}

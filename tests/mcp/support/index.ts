import { mcpUrl } from '@/lib/platform/settings';
import { handleMcpRequest } from '@/lib/mcp/handle-request';
import { connectTo } from './client';

/**
 * The official client on the endpoint's handler, with no socket in between. `account` is what `newAccount`, `newSite`
 * or `newMember` gives: `const mcp = await mcpFor(owner); await mcp.call('list_sites')`.
 */
export function mcpFor(account, { toolsets = 'all', site = undefined, generation = 'modern' } = {}) {
  const query = new URLSearchParams({ ...(toolsets && { toolsets }), ...(site && { site }) });
  const fetch = (url, init) => handleMcpRequest(new Request(url, init));
  return connectTo(`${mcpUrl()}?${query}`, account.api.key, { generation, fetch });
}

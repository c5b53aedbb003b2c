import { parseArgs } from 'node:util';
import { OperatorError } from '@/lib/platform/operator-error';
import { bridge, checkUpstream } from '@/lib/mcp/stdio/bridge';

/** Not from `settings()`: here the address is another installation's, and may be the endpoint's whole address. */
function endpointUrl(): URL {
  const given = process.env.PAGETIDE_URL?.trim();
  if (!given) throw new OperatorError('Set PAGETIDE_URL to Pagetide’s address, such as http://127.0.0.1:3000.');
  const url = URL.parse(given);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new OperatorError('PAGETIDE_URL must be an address like https://example.com.');
  }
  const path = process.env.PAGETIDE_MCP_PATH?.trim();
  url.pathname = url.pathname.replace(/\/$/, '') || (path?.startsWith('/') ? path : '/mcp');
  return url;
}

function apiKey(): string {
  const key = process.env.PAGETIDE_API_KEY?.trim();
  if (!key)
    throw new OperatorError('Set PAGETIDE_API_KEY. Make a key on the API keys page, or with `pagetide key create`.');
  if (!/^[!-~]+$/.test(key)) throw new OperatorError('PAGETIDE_API_KEY holds characters that no key has.');
  return key;
}

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { site: { type: 'string' }, toolsets: { type: 'string' } } });
  const upstream = { url: endpointUrl(), key: apiKey() };
  for (const [name, value] of Object.entries(values)) upstream.url.searchParams.set(name, value);
  await checkUpstream(upstream);
  await bridge(upstream);
}

import { mcpUrl, publicUrl } from '@/lib/platform/settings';
import { isLoopback } from './clients/redirect-uris';
import { refusal } from './errors';

/** Null where MCP is switched off. */
export function mcpPath(): string | null {
  return URL.parse(mcpUrl() ?? '')?.pathname ?? null;
}

/** People type `localhost` for a server that calls itself 127.0.0.1, and clients insist on the name that was typed. */
export function isOwnOrigin(origin: string): boolean {
  const own = publicUrl();
  return origin === own || (isLoopback(origin) && isLoopback(own) && URL.parse(origin)?.port === new URL(own).port);
}

/** Checks a `resource` parameter (RFC 8707), which is the address that the user typed, with its query. */
export function readResource(resource: string | undefined): { site: string | null } {
  // Clients from before revision 2025-06-18 send none, and there is only one resource to mean.
  if (resource === undefined) return { site: null };
  const url = URL.parse(resource);
  if (!url || url.hash || !isOwnOrigin(url.origin) || url.pathname.replace(/\/$/, '') !== mcpPath())
    throw refusal('invalid_target', `This server gives access only to ${mcpUrl()}.`);
  const [site, ...others] = url.searchParams.getAll('site');
  if (others.length > 0 || site?.trim() === '') throw refusal('invalid_target', '?site= takes the id of one site.');
  return { site: site ?? null };
}

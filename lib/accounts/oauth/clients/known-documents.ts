interface KnownDocument {
  client_name: string;
  redirect_uris: string[];
}

/**
 * What these public clients publish, by their exact id, for servers that claude.ai's firewall turns away. Nothing comes
 * from the request: whoever borrows one of these ids can send the code only where the real client would get it.
 */
export const knownDocuments = new Map<string, KnownDocument>([
  [
    'https://claude.ai/oauth/mcp-oauth-client-metadata',
    { client_name: 'Claude', redirect_uris: ['https://claude.ai/api/mcp/auth_callback'] },
  ],
  [
    'https://claude.ai/oauth/claude-code-client-metadata',
    { client_name: 'Claude Code', redirect_uris: ['http://localhost/callback', 'http://127.0.0.1/callback'] },
  ],
]);

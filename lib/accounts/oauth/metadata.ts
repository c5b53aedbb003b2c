import { clientAuthMethods } from '@/db/schema/oauth';
import { publicUrl } from '@/lib/platform/settings';
import { scopes } from './parameters';
import { isOwnOrigin, mcpPath } from './resource';

export const grantTypes = ['authorization_code', 'refresh_token'];

export const signingAlgorithms = ['RS256', 'PS256', 'ES256'];

/** RFC 8414. */
export function authorizationServerMetadata() {
  const issuer = publicUrl();
  return {
    issuer,
    authorization_endpoint: `${issuer}/oauth/authorize`,
    token_endpoint: `${issuer}/oauth/token`,
    registration_endpoint: `${issuer}/oauth/register`,
    revocation_endpoint: `${issuer}/oauth/revoke`,
    service_documentation: `${issuer}/mcp-setup`,
    scopes_supported: scopes,
    response_types_supported: ['code'],
    response_modes_supported: ['query'],
    grant_types_supported: grantTypes,
    code_challenge_methods_supported: ['S256'],
    token_endpoint_auth_methods_supported: clientAuthMethods,
    token_endpoint_auth_signing_alg_values_supported: signingAlgorithms,
    revocation_endpoint_auth_methods_supported: clientAuthMethods,
    revocation_endpoint_auth_signing_alg_values_supported: signingAlgorithms,
    authorization_response_iss_parameter_supported: true,
    client_id_metadata_document_supported: true,
  } as const;
}

function typedOrigin(request: Request): string {
  const origin = URL.parse(`http://${request.headers.get('host')}`)?.origin;
  return origin && isOwnOrigin(origin) ? origin : publicUrl();
}

/** Next.js hands over a query encoded afresh, and people type `?toolsets=a,b` with its commas. */
function typedQuery(request: Request): string {
  return new URL(request.url).search.replaceAll('%2C', ',').replaceAll('\\', '%5C');
}

/** RFC 9728. It repeats the query: clients send `resource` as they find it here, and `?site=` must reach consent. */
export function protectedResourceMetadata(request: Request): Record<string, unknown> {
  return {
    resource: `${typedOrigin(request)}${mcpPath()}${typedQuery(request)}`,
    resource_name: 'Pagetide',
    resource_documentation: `${publicUrl()}/mcp-setup`,
    authorization_servers: [publicUrl()],
    scopes_supported: scopes,
    bearer_methods_supported: ['header'],
  };
}

/** The `WWW-Authenticate` header for a request that the MCP endpoint answers with 401. */
export function bearerChallenge(request: Request): string {
  const address = `${typedOrigin(request)}/.well-known/oauth-protected-resource${mcpPath()}${typedQuery(request)}`;
  const error =
    request.headers.has('authorization') || request.headers.has('x-api-key') ? ', error="invalid_token"' : '';
  return `Bearer resource_metadata="${address}", scope="${scopes.join(' ')}"${error}`;
}

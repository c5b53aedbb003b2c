import OAuth2Server from '@node-oauth/oauth2-server';

const statusByName = {
  invalid_request: 400,
  invalid_client: 401,
  invalid_grant: 400,
  invalid_target: 400,
  invalid_client_metadata: 400,
  invalid_redirect_uri: 400,
  unsupported_grant_type: 400,
  unsupported_response_type: 400,
};

const { OAuthError } = OAuth2Server;

/** A refusal under its name in the OAuth specifications. */
export function refusal(name: keyof typeof statusByName, message: string): OAuth2Server.OAuthError {
  return new OAuthError(message, { code: statusByName[name], name });
}

export function isRefusal(error: unknown): error is OAuth2Server.OAuthError {
  return error instanceof OAuthError && error.code < 500;
}

/** RFC 6749 allows only printable ASCII without quotes and backslashes in a description. */
export function errorFields({ name, message }: Error): { error: string; error_description: string } {
  return { error: name, error_description: message.replaceAll('’', "'").replace(/[^ !#-[\]-~]/g, '') };
}

const legacy = (code, reason, message) => [code, { error: { code, message, errors: [{ reason, message }] } }];
const modern = (code, status, message, reason?) => [
  code,
  { error: { code, message, status, ...(reason && { details: [{ reason }] }) } },
];

/** Google's errors as `[status, body]`. A status of 0 drops the connection. */
export const faults = {
  loadQuota: legacy(403, 'quotaExceeded', 'Search Analytics load quota exceeded. Learn about usage limits.'),
  burst: legacy(403, 'quotaExceeded', 'Search Analytics QPS quota exceeded. Learn about usage limits.'),
  userRateLimit: legacy(429, 'userRateLimitExceeded', 'User Rate Limit Exceeded'),
  dailyLimit: legacy(403, 'dailyLimitExceeded', 'Daily Limit Exceeded'),
  noAccess: legacy(403, 'forbidden', "User does not have sufficient permission for site 'sc-domain:example.com'."),
  noScope: legacy(403, 'insufficientPermissions', 'Request had insufficient authentication scopes.'),
  apiOff: legacy(403, 'accessNotConfigured', 'Google Search Console API has not been used in project 42 before.'),
  badToken: legacy(401, 'authError', 'Invalid Credentials'),
  notInProperty: modern(
    403,
    'PERMISSION_DENIED',
    'You do not own this site, or the inspected URL is not part of this property.',
  ),
  ga4HourlyQuota: modern(429, 'RESOURCE_EXHAUSTED', 'Exhausted property tokens for a project per hour.'),
  ga4DailyQuota: modern(429, 'RESOURCE_EXHAUSTED', 'Exhausted property tokens per day.'),
  ga4Concurrency: modern(429, 'RESOURCE_EXHAUSTED', 'Exhausted concurrent requests quota.'),
  ga4NoAccess: modern(403, 'PERMISSION_DENIED', 'User does not have sufficient permissions for this property.'),
  ga4NoScope: modern(403, 'PERMISSION_DENIED', 'Not permitted.', 'ACCESS_TOKEN_SCOPE_INSUFFICIENT'),
  ga4ApiOff: modern(403, 'PERMISSION_DENIED', 'The API is disabled.', 'SERVICE_DISABLED'),
  ga4Policy: modern(
    403,
    'PERMISSION_DENIED',
    "Request is prohibited by organization's policy.",
    'SECURITY_POLICY_VIOLATED',
  ),
  forbiddenPage: [403, '<html><title>Error 403 (Forbidden)</title><p>Your client does not have permission.</p></html>'],
  invalid: modern(400, 'INVALID_ARGUMENT', 'Request contains an invalid argument.'),
  unavailable: modern(503, 'UNAVAILABLE', 'The service is currently unavailable.'),
  invalidGrant: [400, { error: 'invalid_grant', error_description: 'Token has been expired or revoked.' }],
  invalidClient: [401, { error: 'invalid_client', error_description: 'Unauthorized' }],
  proxyPage: [200, '<html>Please sign in to this network</html>'],
  hangUp: [0],
};

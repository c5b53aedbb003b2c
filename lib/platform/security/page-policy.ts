import { randomBytes } from 'node:crypto';

/** Browsers apply `form-action` to redirects too, and these forms end at Google or at an app's own address. */
const FORMS_LEAVE = /^\/(sign-in|oauth)(\/|$)/;

/**
 * A page's content security policy, with a new nonce. It has no `upgrade-insecure-requests`, which would break
 * an installation on plain HTTP.
 */
export function pagePolicy(pathname: string): string {
  const nonce = randomBytes(16).toString('base64');
  const forDebugging = process.env.NODE_ENV === 'development' ? " 'unsafe-eval'" : '';
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${forDebugging}`,
    // Charts and bars are sized by style attributes, which take no nonce.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
    ...(FORMS_LEAVE.test(pathname) ? [] : ["form-action 'self'"]),
  ].join('; ');
}

const LOOPBACK = /^(http:\/\/(?:localhost|127\.0\.0\.1|\[::1\]))(?::\d{1,5})?(?=[/?]|$)/;

// Schemes that a browser acts on itself, instead of handing them to an installed app.
const BROWSER_SCHEMES = /^(about|blob|data|file|filesystem|ftp|http|intent|javascript|vbscript|view-source|wss?):$/;

// These open a web page in some browser, while the consent page would speak of a program on this computer.
const BROWSER_LAUNCHERS = /-http|^(brave|firefox|googlechromes?|microsoft-edge|opera):$/;

export function isLoopback(uri: string): boolean {
  return LOOPBACK.test(uri);
}

/** HTTPS, plain HTTP to the user's own computer, or an installed app's own scheme. */
export function isUsableRedirect(uri: string): boolean {
  const url = URL.parse(uri);
  if (!url || !/^[!-~]+$/.test(uri) || uri.includes('#') || url.username || url.password) return false;
  return isLoopback(uri) || ![BROWSER_SCHEMES, BROWSER_LAUNCHERS].some((schemes) => schemes.test(url.protocol));
}

/** Letter for letter, but for the port on loopback, which a native app picks anew each time (RFC 8252). */
export function matchesRedirect(registered: string[], given: string): boolean {
  const withoutPort = (uri: string): string => uri.replace(LOOPBACK, '$1');
  return isUsableRedirect(given) && registered.some((uri) => withoutPort(uri) === withoutPort(given));
}

export interface Destination {
  /** A host, in punycode so that it cannot pass for another, or an app's scheme. */
  label: string;
  isOnThisComputer: boolean;
}

export function destinationOf(uri: string): Destination {
  const { protocol, host } = new URL(uri);
  if (protocol === 'https:') return { label: host, isOnThisComputer: false };
  return { label: protocol === 'http:' ? host : `${protocol}//${host}`, isOnThisComputer: true };
}

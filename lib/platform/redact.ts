import { settingNames } from './settings';

const HIDDEN = '[redacted]';
/** Shorter ones would blank out common words. Inside an address they are still caught by their place. */
const MIN_SECRET_LENGTH = 8;

/** In each, the first group is what stays. */
const shapes = [
  /(:\/\/[^\s:/@]{0,200}:)[^\s/]{1,500}(?=@)/g,
  /([?&][\w.%-]{1,100}=)[^\s&"']+/g,
  /(\/(?:share|invite|unsubscribe)\/)[\w.~%-]{16,}/gi,
  /(\/services\/T\w+\/)[\w/]+/g,
  /\b((?:Bearer|Basic) )[\w.~+/=-]{12,}/g,
  /((?:password|secret|token|api[_-]?key|cookie)["']?(?:=|: ?["']))[^\s&"',;]+/gi,
  /\b(pt[a-z]{0,3}_|[sr]k[_-]|whsec_|pplx-|ya29\.|1\/\/|GOCSPX-|AIza)[\w*.-]{12,}/g,
  // A database wrapper's message ends with the query's parameters.
  /(\nparams: )[^]*?(?=\n +at |$)/g,
];

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function configuredSecrets(): string[] {
  return settingNames
    .flatMap((name) => {
      const value = process.env[name]?.trim() ?? '';
      if (/_(KEY|SECRET)$/.test(name)) return [value];
      const password = URL.parse(value)?.password ?? '';
      return [password, decoded(password)];
    })
    .filter((secret) => secret.length >= MIN_SECRET_LENGTH);
}

/** The text without the operator's own secrets, and without whatever has the shape or the place of one. */
export function redact(text: string): string {
  const plain = configuredSecrets().reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text);
  return shapes.reduce((rest, shape) => rest.replace(shape, `$1${HIDDEN}`), plain);
}

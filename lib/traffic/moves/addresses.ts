import type { Addressed } from '@/lib/analysis/patterns';
import { literalPath, splitOrigin } from '@/lib/analysis/urls';
import type { Located } from '@/lib/traffic/pure/moves/follow-redirects';

export interface PageMove {
  from: string;
  to: string;
}

/** A page as it is shown, which is also a way to name it again: its path, after its host where that is another. */
export function addressText({ host, spellings }: Addressed, siteHost: string): string {
  const path = literalPath(spellings.at(-1)!);
  if (host === siteHost) return path;
  return splitOrigin(`${host}/`) ? host + path : `https://${host}${path}`;
}

export function locatedText({ host, path, trailingSlash, suffix }: Located, siteHost: string): string {
  return addressText({ host, spellings: [path + (trailingSlash ? '/' : '') + suffix] }, siteHost);
}

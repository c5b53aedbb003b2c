import type { PageReading } from '@/lib/traffic/pure/watched';
import { isSameAddress, type Change } from './sighting';

type Access = Pick<PageReading, 'status' | 'redirect' | 'content'>;

export type Difference = Omit<Change, 'seenAt'>;

function statusText({ status, redirect }: Access): string {
  return redirect?.status && redirect.status >= 300 ? `${status} → ${redirect.status}` : String(status);
}

/** What differs in whether, and at which address, a page can be indexed. */
export function accessChanges(url: string, before: Access, after: Access): Difference[] {
  const differences: Difference[] = [];
  if (before.status === null) return differences;
  if (statusText(before) !== statusText(after))
    differences.push({ field: 'status', before: statusText(before), after: statusText(after) });
  const [from, to] = [before.redirect?.to ?? null, after.redirect?.to ?? null];
  if (!isSameAddress(from, to)) differences.push({ field: 'redirect', before: from, after: to });

  const [was, is] = [before.content, after.content];
  if (!was || !is) return differences;
  if (Boolean(was.noindex) !== Boolean(is.noindex))
    differences.push({ field: 'noindex', before: was.noindex, after: is.noindex });
  // A page that names itself at its new address has only moved.
  const hasMoved = from !== to && isSameAddress(was.canonical, from ?? url) && isSameAddress(is.canonical, to ?? url);
  if (!hasMoved && !isSameAddress(was.canonical, is.canonical))
    differences.push({ field: 'canonical', before: was.canonical, after: is.canonical });
  return differences;
}

import { normalizeHost } from '@/lib/analysis/urls';
import type { Actor } from '@/lib/platform/actor';
import { everyRow } from '@/lib/platform/list';
import { listSites, type SiteView } from './get-site';

export const folded = (name: string): string => name.normalize('NFC').trim().replace(/\s+/g, ' ').toLowerCase();

/** Host and path, whether typed bare, as an address or as a Search Console property. */
function addressOf(typed: string): string {
  const [, host = '', path = ''] = /^(?:sc-domain:|https?:\/\/)?([^/]*)(.*)$/is.exec(typed.trim()) ?? [];
  return normalizeHost(host) + path.replace(/\/$/, '');
}

export function allSites(actor: Actor): Promise<SiteView[]> {
  return everyRow((window) => listSites(actor, window));
}

/** The actor's sites that an id, a name or a domain could mean. */
export async function sitesNamed(actor: Actor, reference: string): Promise<SiteView[]> {
  const sites = await allSites(actor);
  const [name, address] = [folded(reference), addressOf(reference)];
  const exact = sites.filter(
    (site) => site.id === name || folded(site.name) === name || addressOf(site.url) === address,
  );
  return exact.length > 0 ? exact : sites.filter(({ host }) => host === address);
}

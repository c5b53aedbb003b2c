import { normalizeHost } from '@/lib/analysis/urls';

const DOMAIN = 'sc-domain:';

/**
 * The address as this property can be asked about it, or null where it lies outside. A URL-prefix property holds one
 * scheme and one spelling of its host, so the address takes those.
 */
export function withinProperty(address: string, property: string): string | null {
  const url = URL.parse(address);
  if (!url || !/^https?:$/.test(url.protocol)) return null;
  url.hash = '';
  if (property.startsWith(DOMAIN)) {
    const domain = URL.parse(`http://${property.slice(DOMAIN.length)}`)?.hostname;
    return `.${url.hostname}`.endsWith(`.${domain}`) ? url.href : null;
  }
  const prefix = URL.parse(property);
  if (!prefix || normalizeHost(prefix.host) !== normalizeHost(url.host)) return null;
  const respelled = prefix.origin + url.pathname + url.search;
  return respelled.startsWith(prefix.href) ? respelled : null;
}

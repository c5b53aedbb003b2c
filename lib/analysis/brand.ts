const MIN_BRAND_LENGTH = 4;
const GENERIC_LABELS = new Set(['blog', 'shop', 'store', 'docs', 'help', 'news', 'info', 'site', 'online']);

function compact(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();
}

/** Tells queries that name the site, however they are spaced or accented. Their CTR says nothing about the rest. */
export function brandMatcher(site: { name: string; host: string }): (query: string) => boolean {
  const labels = site.host
    .split('.')
    .slice(0, -1)
    .filter((label) => !GENERIC_LABELS.has(label));
  const brands = [site.name, ...labels].map(compact).filter((brand) => brand.length >= MIN_BRAND_LENGTH);
  return (query) => brands.some((brand) => compact(query).includes(brand));
}

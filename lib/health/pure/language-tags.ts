const languages = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
const regions = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });

/** In lower case and with hyphens. Null for what names no language, such as `x-default`. */
export function languageTag(given: string | null | undefined): string | null {
  const tag = given?.trim().toLowerCase().replaceAll('_', '-') ?? '';
  return /^[a-z]{2,3}(-[a-z\d]{2,8})*$/.test(tag) && languages.of(tag.split('-')[0]!) ? tag : null;
}

/** A language, then perhaps a script and a region. `en-UK` and `jp` are the usual slips. */
export function isHreflang(given: string): boolean {
  if (given.toLowerCase() === 'x-default') return true;
  const [, language, region] = /^([a-z]{2,3})(?:-[a-z]{4})?(?:-([a-z]{2}|\d{3}))?$/i.exec(given) ?? [];
  if (!language || !languages.of(language)) return false;
  return !region || (!/^(uk|eu|un)$/i.test(region) && Boolean(regions.of(region.toUpperCase())));
}

/** `en` goes with `en-gb`, but `en-us` does not. An unknown language goes with any. */
export function isSameLanguage(a: string | null, b: string | null): boolean {
  return !a || !b || `${a}-`.startsWith(`${b}-`) || `${b}-`.startsWith(`${a}-`);
}

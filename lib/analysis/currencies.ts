/** The ISO codes that amounts can be labelled with, each with its English name. */
export function knownCurrencies(): [code: string, name: string][] {
  const names = new Intl.DisplayNames('en', { type: 'currency' });
  return Intl.supportedValuesOf('currency').map((code) => [code, names.of(code) ?? code]);
}

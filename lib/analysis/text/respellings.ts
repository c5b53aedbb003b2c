type Respelling = [pattern: RegExp, replacement: string];

/** Forms of one word that a stemmer leaves apart: irregular, regional, or known to it only with their accents. */
const respellings = new Map<string, Respelling[]>([
  [
    'en',
    [
      [/^(?:wom[ae]ns?|ladies)$/, 'women'],
      [/^(?:m[ae]ns?|gents)$/, 'men'],
      [/^(?:child(?:ren)?s?|kids)$/, 'kid'],
      [/^feet$/, 'foot'],
      [/^teeth$/, 'tooth'],
      [/^xmas$/, 'christmas'],
      [/^refrigerators?$/, 'fridge'],
      [/^televisions?$/, 'tv'],
      [/^bicycles?$/, 'bike'],
      [/^gray$/, 'grey'],
      [/(?<=...)iz(?=e[dsr]?$|ers$|ing$|ations?$)/, 'is'],
      [/(?<=...)our(?=s?$|ed$|ful$|ing$|ites?$)/, 'or'],
    ],
  ],
  ['es', [[/ciones$/, 'cion']]],
  [
    'pt',
    [
      [/(?<=...)ns$/, 'm'],
      [/(?<=..)oes$/, 'ao'],
      [/(?<=...[ae])is$/, 'l'],
    ],
  ],
]);

/** Takes a folded word. */
export function respell(code: string, word: string): string {
  return (respellings.get(code) ?? []).reduce((spelt, [pattern, to]) => spelt.replace(pattern, to), word);
}

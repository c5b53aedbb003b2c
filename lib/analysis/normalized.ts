const LONGEST_RUN = 32;
/** The two half-width sound marks become combining marks under NFKC. */
const RUN_OF_MARKS = new RegExp(`([\\p{M}\\uff9e\\uff9f]{${LONGEST_RUN}})`, 'u');

/**
 * `String.normalize` for text of any length. It sorts a run of combining marks in quadratic time, a minute for a
 * megabyte, so runs longer than any script has are taken in pieces.
 */
export function normalized(text: string, form: 'NFC' | 'NFKC' | 'NFKD'): string {
  if (text.length < LONGEST_RUN || !RUN_OF_MARKS.test(text)) return text.normalize(form);
  return text
    .split(RUN_OF_MARKS)
    .map((piece) => piece.normalize(form))
    .join('');
}

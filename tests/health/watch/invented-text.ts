const SYLLABLES = 'ba ko mi ru te lo na vi su pe da gro fli sha wen tor'.split(' ');

/** Words that are the same for one seed and differ for another. */
export function words(count, seed) {
  let state = [...String(seed)].reduce((total, letter) => Math.imul(total, 31) + letter.charCodeAt(0), 7);
  const pick = () => SYLLABLES[(state = Math.imul(state, 1_103_515_245) + 12_345) >>> 28];
  return Array.from({ length: count }, () => pick() + pick() + pick()).join(' ');
}

export const paragraphs = (count, seed) => Array.from({ length: count }, (_, at) => words(40, `${seed} ${at}`));

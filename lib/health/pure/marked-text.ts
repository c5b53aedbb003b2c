// A page's main text, a line for each block, with marks around the words that could not become a new link.

const LINK = '\u0001';
const FIXED = '\u0002';
const END = '\u0003';
const MARKS = new RegExp(`[${LINK}${FIXED}${END}]`, 'g');
const MARKED = new RegExp(`[${LINK}${FIXED}][^${END}]*${END}?`, 'g');
const LINKED = new RegExp(`${LINK}[^${END}]*`, 'g');

/** `fixed` is a heading, a control or code. */
export type TextKind = 'plain' | 'link' | 'fixed';

export function markText(text: string, kind: TextKind): string {
  const clean = text.replace(MARKS, '');
  if (kind === 'plain') return clean;
  const words = clean.trim();
  return words ? clean.replace(words, () => (kind === 'link' ? LINK : FIXED) + words + END) : clean;
}

export function plainText(marked: string): string {
  return marked.replace(MARKS, '');
}

/** As long as `plainText`, with a filler that is no word in place of all that is marked. */
export function freeText(marked: string): string {
  return marked.replace(MARKED, (part) => '¦'.repeat(plainText(part).length));
}

export function linkedText(marked: string): string {
  return plainText((marked.match(LINKED) ?? []).join(' '));
}

/** A sentence never ends within a link or within code. */
export function sentencesOf(marked: string): { text: string; free: string }[] {
  return marked.split('\n').flatMap((line) => {
    const plain = plainText(line);
    let end = 0;
    return freeText(line)
      .split(/(?<=[.!?] )(?!\p{Ll})|(?<=[。！？])/u)
      .map((free) => ({ free, text: plain.slice(end, (end += free.length)) }));
  });
}

// Quick counts, which let a file far over the row limit be refused before it is read. Each may fall short, but is never too high.
import type { Source } from './source';

const [QUOTE, LINE_FEED, SPACE] = [34, 10, 32];

/** Records that hold something. Counting stops past `enough`. */
export async function countRecords(texts: AsyncIterable<string>, delimiter: string, enough: number): Promise<number> {
  const separator = delimiter.charCodeAt(0);
  const state = { count: 0, isQuoted: false, mayOpen: true, isFilled: false };
  function scan(text: string): void {
    let { count, isQuoted, mayOpen, isFilled } = state;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      // `mayOpen` stays set through a quoted cell, so that a doubled quotation mark opens it again.
      if (code === QUOTE && mayOpen) isQuoted = !isQuoted;
      else if (isQuoted) isFilled ||= code > SPACE;
      else if (code === LINE_FEED) {
        count += Number(isFilled);
        isFilled = false;
        mayOpen = true;
      } else if (code === separator) mayOpen = true;
      else if (code > SPACE) {
        isFilled = true;
        mayOpen = false;
      }
    }
    Object.assign(state, { count, isQuoted, mayOpen, isFilled });
  }
  for await (const text of texts) {
    scan(text);
    if (state.count > enough) break;
  }
  return state.count;
}

/** A worksheet's rows that hold a value. Counting stops past `enough`. */
export async function countSheetRows(source: Source, enough: number): Promise<number> {
  let count = 0;
  let isFilled = false;
  let cutTag = '';
  for await (const chunk of source.chunks()) {
    const text = cutTag + chunk.toString('latin1');
    for (const [, row] of text.matchAll(/[^>]<\/(?:\w{1,20}:)?[vt]>|<\/(?:\w{1,20}:)?(row)>/g)) {
      if (row && isFilled) count++;
      isFilled = !row;
    }
    cutTag = /[^]?<[^<>]*$/.exec(text.slice(-32))?.[0] ?? '';
    if (count > enough) break;
  }
  return count;
}

import { fieldNamed } from '../languages/vocabulary';

export interface Dialect {
  delimiter: string;
  /** The usual number of cells in a row. */
  width: number;
  hasSpaceBeforeQuotes: boolean;
}

/** In order of preference: commas also stand inside numbers and sentences. */
const DELIMITERS = ['\t', ';', ',', '|'];
/** Stands in no text, so a list of one column keeps its commas. */
const NO_DELIMITER = '\x1f';
const QUOTED_CELL = /(?<=^|[,;\t|] ?)"(?:[^"]|"")*"/gm;

export function commonest(values: number[]): number {
  const counts = Map.groupBy(values, (value) => value);
  return [...counts].sort((a, b) => b[1].length - a[1].length || b[0] - a[0])[0]?.[0] ?? 0;
}

function measure(lines: string[], delimiter: string): { delimiter: string; width: number; score: number } {
  const rows = lines.map((line) => line.split(delimiter));
  const width = commonest(rows.map((cells) => cells.length));
  const knownNames = Math.max(
    ...rows.slice(0, 12).map((cells) => cells.slice(0, 80).filter((cell) => fieldNamed(cell)).length),
  );
  const evenness = width > 1 ? rows.filter((cells) => cells.length === width).length / rows.length : 0;
  const isEverywhere = rows.filter((cells) => cells.length > 1).length > 0.6 * rows.length;
  return { delimiter, width, score: knownNames > 1 ? knownNames + evenness : isEverywhere ? evenness : 0 };
}

/** Judges by the start of the text: a `sep=` line, else the mark that yields known column names or even rows. */
export function detectDialect(start: string): Dialect {
  const lines = start
    .replace(QUOTED_CELL, (cell) => cell.replace(/["\n,;\t|]/g, ''))
    .split('\n', 200)
    .filter((line) => line.trim() && !/^(?:#[ -]|#$|```|sep=)/.test(line));
  const declared = /^"?sep=(.)/i.exec(start)?.[1];
  const candidates = (declared ? [declared] : DELIMITERS).map((delimiter) => measure(lines, delimiter));
  const best = candidates.reduce((a, b) => (b.score > a.score ? b : a));
  const { delimiter, width } = declared || best.score > 0 ? best : { delimiter: NO_DELIMITER, width: 1 };
  return { delimiter, width: Math.max(width, 1), hasSpaceBeforeQuotes: start.includes(`${delimiter} "`) };
}

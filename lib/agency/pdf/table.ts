import { sum } from '@/lib/analysis/statistics';
import { colors, type Sheet, type Text, type TextStyle } from './sheet';

/** A figure, and the small line beneath it. */
export type Cell = [Text, Text?];

export interface Row {
  cells: Cell[];
  style?: TextStyle;
}

const PADDING = 4;
const GUTTER = 6;
const MIN_NAME_WIDTH = 72;
const ROOMY_NAME_WIDTH = 110;
const MAX_COLUMN_WIDTH = 64;
const FIGURE_SIZE = 7.5;
const CAPTION_SIZE = 6.5;

function linesOf([main, caption]: Cell, style: TextStyle = {}, scale = 1): { text: Text; style: TextStyle }[] {
  return [
    { text: main, style: { size: FIGURE_SIZE * scale, ...style } },
    ...(caption?.length ? [{ text: caption, style: { size: CAPTION_SIZE * scale, color: colors.muted } }] : []),
  ];
}

/** Each column of figures is at least as wide as its longest word. Where those do not fit, the type shrinks. */
function layOut(sheet: Sheet, rows: Row[]): { places: TextStyle[]; scale: number } {
  const needed = rows[0]!.cells.slice(1).map((_, index) => {
    const lines = rows.flatMap(({ cells, style }) => linesOf(cells[index + 1]!, style));
    return GUTTER + Math.max(...lines.map(({ text, style }) => sheet.widestWord(text, style)));
  });
  const scale = Math.min(1, (sheet.width - MIN_NAME_WIDTH) / sum(needed));
  const spare = Math.max(0, sheet.width - ROOMY_NAME_WIDTH - sum(needed)) / needed.length;
  const widths = needed.map((width) => Math.max(width * scale, Math.min(MAX_COLUMN_WIDTH, width * scale + spare)));
  const nameWidth = sheet.width - sum(widths);
  // A little less than the gutter, so that rounding never breaks the longest word.
  const gap = (GUTTER - 0.5) * scale;
  const places = widths.map((width, index): TextStyle => ({
    left: sheet.left + nameWidth + sum(widths.slice(0, index)) + gap,
    width: width - gap,
    align: 'right',
  }));
  return { places: [{ width: nameWidth }, ...places], scale };
}

/** The first row is the head, which is drawn again on each new page. */
export function drawTable(sheet: Sheet, title: string, rows: Row[]): void {
  const { places, scale } = layOut(sheet, rows);

  function draw(row: Row): void {
    const cells = row.cells.map((cell, column) =>
      linesOf(cell, row.style, scale).map(({ text, style }) => ({ text, style: { ...style, ...places[column] } })),
    );
    const heights = cells.map((lines) => sum(lines.map(({ text, style }) => sheet.heightOf(text, style))));
    const height = Math.max(...heights) + 2 * PADDING;
    if (sheet.makeRoom(height)) draw(rows[0]!);
    for (const lines of cells)
      lines.reduce((top, line) => sheet.place(line.text, top, line.style), sheet.top + PADDING);
    sheet.top += height;
    sheet.rule();
  }

  sheet.heading(title);
  rows.forEach(draw);
}

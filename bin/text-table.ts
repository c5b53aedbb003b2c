/** Lines of aligned columns: the first `textColumns` to the left, the rest to the right, and the last as it is. */
export function textTable(grid: string[][], textColumns: number): string[] {
  const widths = grid[0]?.map((_, column) => Math.max(...grid.map((cells) => cells[column]!.length))) ?? [];
  const pad = (cell: string, column: number): string => {
    if (column === widths.length - 1) return cell;
    return column < textColumns ? cell.padEnd(widths[column]!) : cell.padStart(widths[column]!);
  };
  return grid.map((cells) => cells.map(pad).join('  ').trimEnd());
}

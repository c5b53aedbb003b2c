import type { Columns } from './fields';
import type { Figures, Line } from './types';

const isVoid = (cell = ''): boolean => /^[\s–—-]*$/.test(cell);

/**
 * Rank trackers set a row above each group of keywords, with the group's name and the sum of its volumes. Such rows are
 * headings only if they divide the whole table, each one's volume being exactly that of the rows up to the next.
 */
export class GroupHeadings {
  private readonly headings: { row: number; volume: number }[] = [];
  /** The cells that the first row leaves empty. */
  private voids: number[] = [];
  private unexplained = 0;
  private members = 0;
  private hasFullerMember = false;
  private isBroken = false;

  constructor(private readonly columns: Columns) {}

  add({ cells, number }: Line, figures: Figures): void {
    if (this.isBroken) return;
    const volume = figures.volume ?? 0;
    const { page } = this.columns;
    if (this.headings.length === 0)
      this.voids = (page === undefined ? [...cells.keys()] : [page]).filter((index) => isVoid(cells[index]));
    const isAsBare = this.voids.every((index) => isVoid(cells[index]));
    if (this.unexplained === 0 && volume > 0 && isAsBare) {
      this.headings.push({ row: number, volume });
      this.unexplained = volume;
      return;
    }
    this.members++;
    this.hasFullerMember ||= !isAsBare;
    this.unexplained -= volume;
    this.isBroken = this.unexplained < 0 || this.headings.length === 0;
  }

  found(): { row: number; volume: number }[] {
    const addsUp = !this.isBroken && this.unexplained === 0 && this.members > this.headings.length;
    return addsUp && this.hasFullerMember ? this.headings : [];
  }
}

import type { Line } from './types';

/** Walks batches of lines with a view ahead. Stepping is synchronous, as a promise for each row would double the time. */
export class LineCursor {
  private readonly batches: AsyncIterator<Line[]>;
  private lines: Line[] = [];
  private position = 0;

  constructor(batches: AsyncIterable<Line[]>) {
    this.batches = batches[Symbol.asyncIterator]();
  }

  /** The next lines, without moving on. Fewer than asked only at the end of the sheet. */
  async peek(count: number): Promise<Line[]> {
    while (this.lines.length - this.position < count) {
      const batch = await this.batches.next();
      if (batch.done) break;
      this.lines = this.lines.slice(this.position).concat(batch.value);
      this.position = 0;
    }
    return this.lines.slice(this.position, this.position + count);
  }

  /** Undefined when the lines at hand are used up; `peek` fetches more. */
  get current(): Line | undefined {
    return this.lines[this.position];
  }

  advance(): void {
    this.position++;
  }

  async close(): Promise<void> {
    await this.batches.return?.();
  }
}

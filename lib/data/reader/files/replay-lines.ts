import { appendFile, open, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Line, Sheet } from '../types';

/** A smaller sheet is parsed again in no time. */
const LEAST_BYTES = 2 ** 20;

/** A batch of lines: their numbers, then their cells. */
type Recorded = [numbers: number[], cells: string[][]];

interface Recording {
  file: string;
  /** The bytes of each batch's JSON. */
  sizes: number[];
}

async function* replay({ file, sizes }: Recording): AsyncGenerator<Line[]> {
  const bytes = Buffer.alloc(sizes.reduce((largest, size) => Math.max(largest, size), 0));
  const handle = await open(file);
  try {
    for (const size of sizes) {
      const { bytesRead } = await handle.read(bytes, 0, size);
      const [numbers, cells] = JSON.parse(bytes.toString('utf8', 0, bytesRead)) as Recorded;
      yield numbers.map((number, at) => ({ number, cells: cells[at]! }));
    }
  } finally {
    await handle.close();
  }
}

function recording(sheet: Sheet, file: string): Sheet {
  let whole: Recording | undefined;
  async function* record(onBytes: (count: number) => void): AsyncGenerator<Line[]> {
    const sizes: number[] = [];
    // Without room on the disk, the sheet is simply parsed again.
    const succeeds = (writing: Promise<void>): Promise<boolean> => writing.then(() => true).catch(() => false);
    let isWritten = succeeds(writeFile(file, ''));
    try {
      for await (const lines of sheet.lines(onBytes)) {
        const recorded: Recorded = [lines.map(({ number }) => number), lines.map(({ cells }) => cells)];
        const bytes = Buffer.from(JSON.stringify(recorded));
        sizes.push(bytes.length);
        if (await isWritten) isWritten = succeeds(appendFile(file, bytes));
        yield lines;
      }
      if (await isWritten) whole = { file, sizes };
    } finally {
      await isWritten;
    }
  }
  // Only the survey counts bytes, and only it is sure to read to the end.
  return { ...sheet, lines: (onBytes) => (whole ? replay(whole) : onBytes ? record(onBytes) : sheet.lines()) };
}

/** Large sheets that write their parsed lines into a folder as they are surveyed. Reading those back is several times as fast. */
export function withReplay(sheets: Sheet[], folder: string): Sheet[] {
  return sheets.map((sheet, at) =>
    sheet.bytes < LEAST_BYTES ? sheet : recording(sheet, path.join(folder, `lines-${at}`)),
  );
}

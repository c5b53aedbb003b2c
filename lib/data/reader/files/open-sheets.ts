import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { fault, NotATable } from '../faults';
import { limits, tooLarge, type Budget } from '../limits';
import type { InputFile, ReadOptions, Sheet, Skipped } from '../types';
import { openArchive, type Archive } from './archive';
import { firstChunk, type Source } from './source';
import { openTextSheet } from './text-sheet';

async function fileSource({ name, path }: InputFile): Promise<Source> {
  const stats = await stat(path).catch(() => null);
  if (!stats) throw fault({ file: name }, 'there is no such file.');
  if (!stats.isFile()) throw fault({ file: name }, 'it is not a file. Name the files inside it.');
  return { name, size: stats.size, chunks: () => createReadStream(path) };
}

/** Turns files into sheets by their content, never by their names. It keeps archives open until closed. */
export class SheetOpener {
  readonly sheets: Sheet[] = [];
  readonly skipped: Skipped[] = [];
  private readonly archives: Archive[] = [];

  constructor(
    private readonly options: ReadOptions,
    private readonly budget: Budget,
  ) {}

  async open(files: InputFile[]): Promise<void> {
    this.budget.spend('files', files.length);
    const sources = await Promise.all(files.map(fileSource));
    for (const { size, name } of sources) this.budget.spend('uploadBytes', size, name);
    for (const [index, source] of sources.entries()) await this.add(source, '', 0, files[index]!.path);
  }

  close(): void {
    for (const archive of this.archives.splice(0)) archive.close();
  }

  private async add(source: Source, container: string, depth: number, path?: string): Promise<void> {
    try {
      const isZip = /^PK(?:\x03\x04|\x05\x06)/.test((await firstChunk(source)).toString('latin1', 0, 4));
      if (isZip) await this.addArchive(source, depth, path);
      else this.sheets.push(await openTextSheet(source, container, this.options.encoding));
    } catch (error) {
      if (!(error instanceof NotATable)) throw error;
      this.skipped.push({ file: source.name, reason: error.message });
    }
  }

  private async addArchive({ name, size, chunks }: Source, depth: number, path?: string): Promise<void> {
    if (depth > 1) throw new NotATable('It is an archive inside two others. Unpack it first.');
    if (!path) this.budget.spend('nestedBytes', size, name);
    const archive = await openArchive(name, path ?? (await buffer(chunks())), this.budget);
    this.archives.push(archive);
    const { members } = archive;
    if (members.has('xl/workbook.xml')) {
      const { openWorkbook } = await import('./workbook');
      this.sheets.push(...(await openWorkbook(archive, name, this.budget)));
      return;
    }
    if (members.has('[Content_Types].xml') || members.has('mimetype') || members.has('Index/Document.iwa')) {
      throw new NotATable('It is a document, but not an .xlsx workbook. Save it as .xlsx or CSV.');
    }
    if (members.size === 0) throw new NotATable('The zip is empty.');
    if (members.size > limits.files.max) throw tooLarge('files', name);
    for (const member of members.values()) {
      await this.add(member, member.name.slice(0, member.name.lastIndexOf('/')), depth + 1);
    }
  }
}

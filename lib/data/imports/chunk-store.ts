import { createHash } from 'node:crypto';
import { appendFile, mkdtemp, readdir, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { and, eq } from 'drizzle-orm';
import { database } from '@/db/connection';
import { importChunks, type ImportRecord } from '@/db/schema/imports';
import { notFound } from '@/lib/platform/errors';
import type { InputFile } from '@/lib/data/reader/types';

const CHUNK_BYTES = 1024 * 1024;
const SPOOL_PREFIX = 'pagetide-import-';
const DAY_MS = 86_400_000;

/** Copies a stream into Postgres a megabyte at a time. */
export async function storeFile(
  importId: string,
  file: number,
  content: AsyncIterable<Buffer>,
): Promise<{ bytes: number; sha256: string }> {
  const hash = createHash('sha256');
  const held: Buffer[] = [];
  let [bytes, stored, part] = [0, 0, 0];
  async function flush(): Promise<void> {
    await database()
      .insert(importChunks)
      .values({ importId, file, part: part++, content: Buffer.concat(held.splice(0)) });
    stored = bytes;
  }
  for await (const chunk of content) {
    hash.update(chunk);
    held.push(chunk);
    bytes += chunk.length;
    if (bytes - stored >= CHUNK_BYTES) await flush();
  }
  if (bytes > stored) await flush();
  return { bytes, sha256: hash.digest('hex') };
}

async function spool(importId: string, file: number, bytes: number, target: string): Promise<void> {
  await writeFile(target, '');
  for (let part = 0, written = 0; written < bytes; part++) {
    const [chunk] = await database()
      .select({ content: importChunks.content })
      .from(importChunks)
      .where(and(eq(importChunks.importId, importId), eq(importChunks.file, file), eq(importChunks.part, part)));
    if (!chunk) throw notFound('Upload');
    await appendFile(target, chunk.content);
    written += chunk.content.length;
  }
}

/** Lays an upload's files on this machine's disk for as long as `work` runs. */
export async function withSpooledFiles<Result>(
  { id, files }: ImportRecord,
  work: (files: InputFile[], folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(path.join(tmpdir(), SPOOL_PREFIX));
  try {
    const spooled = files.map(({ name }, index) => ({ name, path: path.join(folder, String(index)) }));
    for (const [index, { bytes }] of files.entries()) await spool(id, index, bytes, spooled[index]!.path);
    return await work(spooled, folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** A worker that is killed cannot remove its own. */
export async function removeLeftSpools(): Promise<void> {
  for (const name of (await readdir(tmpdir())).filter((entry) => entry.startsWith(SPOOL_PREFIX))) {
    const folder = path.join(tmpdir(), name);
    const found = await stat(folder).catch(() => null);
    const isLeft = found && found.uid === (process.getuid?.() ?? 0) && found.mtimeMs < Date.now() - DAY_MS;
    if (isLeft) await rm(folder, { recursive: true, force: true });
  }
}

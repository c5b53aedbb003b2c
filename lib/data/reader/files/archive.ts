import { isUtf8 } from 'node:buffer';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { normalized } from '@/lib/analysis/normalized';
import { excerpt, fault } from '../faults';
import { tooLarge, type Budget } from '../limits';
import type { Source } from './source';

export interface Archive {
  /** By path inside the archive, without folders and the litter of file managers. */
  members: Map<string, Source>;
  close: () => void;
}

/** Folders, litter and a workbook's parts are no "files" to a user, so the list may be longer than that limit. */
const MAX_ENTRIES = 1000;
const LITTER = /\/$|(?:^|\/)(?:__MACOSX\/|\._|~\$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i;

function damaged(file: string, error: unknown): Error {
  return fault({ file }, `the zip is damaged or cut short (${excerpt((error as Error).message)}). Download it again.`);
}

/** yauzl stops a member that outgrows its stated size, so the stated sizes can be trusted as limits. */
async function* unpack(zip: yauzl.ZipFile, entry: yauzl.Entry, name: string): AsyncGenerator<Buffer> {
  let checksum = 0;
  try {
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error('wrong checksum');
  } catch (error) {
    throw damaged(name, error);
  }
}

async function listEntries(zip: yauzl.ZipFile, name: string): Promise<yauzl.Entry[]> {
  if (zip.entryCount > MAX_ENTRIES) throw tooLarge('files', name);
  return Array.fromAsync(zip.eachEntry()).catch((error: unknown) => Promise.reject(damaged(name, error)));
}

/** Reads the central directory alone, and refuses an archive that would unpack too large before unpacking any of it. */
export async function openArchive(name: string, content: string | Buffer, budget: Budget): Promise<Archive> {
  const options = { autoClose: false, lazyEntries: true, decodeStrings: false };
  const opening =
    typeof content === 'string' ? yauzl.openPromise(content, options) : yauzl.fromBufferPromise(content, options);
  const zip = await opening.catch((error: unknown) => Promise.reject(damaged(name, error)));
  try {
    const members = new Map<string, Source>();
    for (const entry of await listEntries(zip, name)) {
      // Many tools write UTF-8 names without saying so.
      const rawName = entry.fileNameRaw.toString(isUtf8(entry.fileNameRaw) ? 'utf8' : 'latin1');
      const path = normalized(rawName.replaceAll('\\', '/'), 'NFC');
      if (LITTER.test(path)) continue;
      if (entry.isEncrypted()) throw fault({ file: name }, 'the zip has a password. Unpack it and import its files.');
      if (members.has(path)) throw fault({ file: name }, `the zip holds two files named ${excerpt(path)}.`);
      budget.spend('unpackedBytes', entry.uncompressedSize, name);
      const fullName = `${name}/${excerpt(path, 200)}`;
      members.set(path, { name: fullName, size: entry.uncompressedSize, chunks: () => unpack(zip, entry, fullName) });
    }
    return { members, close: () => zip.close() };
  } catch (error) {
    zip.close();
    throw error;
  }
}

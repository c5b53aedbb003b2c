import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { latestSchemaVersion, migrations } from '@/db/migrate';
import { OperatorError } from '@/lib/platform/operator-error';
import { version } from '@/lib/operations/runtime/package';
import { FORMAT, MANIFEST, manifestSchema, type Manifest } from './format';

export interface Backup {
  manifest: Manifest;
  /** An entry's bytes. It throws at the end if they are not those that were written. */
  read: (name: string) => AsyncIterable<Buffer>;
  close: () => void;
}

const MAX_MANIFEST_BYTES = 2 ** 20;

export function damaged(why: string): OperatorError {
  return new OperatorError(`The backup is damaged: ${why}. Nothing was changed.`);
}

function listEntries(zip: ZipFile): Promise<Map<string, Entry>> {
  const entries = new Map<string, Entry>();
  return new Promise((resolve, reject) => {
    zip.on('error', () => reject(damaged('its list of contents cannot be read')));
    zip.on('entry', (entry: Entry) => entries.set(entry.fileName, entry) && zip.readEntry());
    zip.on('end', () => resolve(entries));
    zip.readEntry();
  });
}

async function* readEntry(zip: ZipFile, name: string, entry: Entry | undefined): AsyncIterable<Buffer> {
  if (!entry) throw damaged(`${name} is missing`);
  let checksum = 0;
  try {
    for await (const chunk of await promisify<Entry, Readable>(zip.openReadStream.bind(zip))(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  } catch {
    throw damaged(`${name} cannot be unpacked`);
  }
  if (checksum !== entry.crc32) throw damaged(`${name} does not match its checksum`);
}

function parseManifest(json: string): Manifest {
  let given: Partial<Record<keyof Manifest, unknown>>;
  try {
    given = { ...JSON.parse(json) };
  } catch {
    throw damaged('its manifest is not JSON');
  }
  if (Number(given.format) > FORMAT || Number(given.schemaVersion) > latestSchemaVersion()) {
    throw new OperatorError(
      `The backup was made by a newer Pagetide (${String(given.version)}) than this one (${version}). Upgrade, then restore it.`,
    );
  }
  const { data: manifest } = manifestSchema.safeParse(given);
  if (!manifest) throw damaged('its manifest is incomplete');
  if (!migrations().some(({ folderMillis }) => folderMillis === manifest.schemaVersion))
    throw new OperatorError('The backup has a schema that no release of this Pagetide had.');
  return manifest;
}

/** Refuses what is no backup, or none that this version can read, before any database is touched. */
export async function openBackup(file: string): Promise<Backup> {
  const open = promisify<string, yauzl.Options, ZipFile>(yauzl.open);
  const zip = await open(file, { lazyEntries: true, autoClose: false }).catch(
    ({ syscall, code }: NodeJS.ErrnoException) => {
      throw new OperatorError(
        syscall ? `${file} could not be read (${code}).` : `${file} is not a Pagetide backup, or it was cut short.`,
      );
    },
  );
  try {
    const entries = await listEntries(zip);
    if ((entries.get(MANIFEST)?.uncompressedSize ?? Infinity) > MAX_MANIFEST_BYTES)
      throw new OperatorError(`${file} is a zip archive, but not a Pagetide backup.`);
    const read = (name: string): AsyncIterable<Buffer> => readEntry(zip, name, entries.get(name));
    return { manifest: parseManifest(await text(read(MANIFEST))), read, close: () => zip.close() };
  } catch (error) {
    zip.close();
    throw error;
  }
}

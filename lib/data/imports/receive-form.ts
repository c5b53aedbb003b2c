import { once } from 'node:events';
import type { Readable } from 'node:stream';
import busboy from 'busboy';
import type { ImportRecord } from '@/db/schema/imports';
import { AppError } from '@/lib/platform/errors';
import { excerpt } from '@/lib/data/reader/faults';
import { Budget, limits, tooLarge } from '@/lib/data/reader/limits';
import { storeFile } from './chunk-store';

export interface ReceivedForm {
  files: ImportRecord['files'];
  fields: Record<string, string>;
}

/** Room for the form's own boundaries and fields. */
const MAX_BODY_BYTES = limits.uploadBytes.max + 1024 * 1024;

export function notAForm(): AppError {
  return new AppError('bad_input', 'Send the export as multipart/form-data, with one or more fields named "file".');
}

function openParser({ headers }: Request): busboy.Busboy {
  if (Number(headers.get('content-length')) > MAX_BODY_BYTES) throw tooLarge('uploadBytes');
  const contentType = headers.get('content-type') ?? '';
  if (!/^multipart\/form-data.*boundary=/i.test(contentType)) throw notAForm();
  const bounds = { files: limits.files.max, fields: 20, fieldSize: 64 * 1024 };
  return busboy({ headers: { 'content-type': contentType }, defParamCharset: 'utf8', limits: bounds });
}

/** Answers refer to files by name, so two of one name are told apart. */
function distinctName(given: string | undefined, taken: Set<string>): string {
  const base = excerpt(given ?? '', 200).normalize('NFC') || 'file';
  let name = base;
  for (let copy = 2; taken.has(name); copy++) name = `${base} (${copy})`;
  taken.add(name);
  return name;
}

async function* metered(stream: Readable, budget: Budget): AsyncGenerator<Buffer> {
  for await (const chunk of stream) {
    budget.spend('uploadBytes', chunk.length);
    yield chunk;
  }
}

/** Streams a multipart body into the chunk store. Memory stays at a chunk or two whatever the size. */
export async function receiveForm(request: Request, importId: string): Promise<ReceivedForm> {
  const parser = openParser(request);
  const form: ReceivedForm = { files: [], fields: {} };
  const [budget, names] = [new Budget(), new Set<string>()];
  const failed = new AbortController();
  const cutOff = new AppError(
    'bad_input',
    'The upload was cut off or is not valid multipart/form-data. Send it again.',
  );
  // One file at a time, so that an upload holds one database connection.
  let storing = Promise.resolve();

  parser.on('error', () => failed.abort(cutOff));
  parser.on('filesLimit', () => failed.abort(tooLarge('files')));
  parser.on('field', (name, value) => void (value && (form.fields[name] = value)));
  parser.on('file', (_field, stream, { filename }) => {
    stream.on('error', () => failed.abort(cutOff));
    const name = distinctName(filename, names);
    const store = async (): Promise<void> => {
      if (!failed.signal.aborted)
        form.files.push({ name, ...(await storeFile(importId, form.files.length, metered(stream, budget))) });
    };
    storing = storing.then(store).catch((error: unknown) => failed.abort(error));
  });

  try {
    let size = 0;
    for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
      if ((size += chunk.length) > MAX_BODY_BYTES) failed.abort(tooLarge('uploadBytes'));
      failed.signal.throwIfAborted();
      if (!parser.write(chunk)) await once(parser, 'drain', { signal: failed.signal });
    }
    await once(parser.end(), 'close', { signal: failed.signal });
  } catch {
    failed.abort(cutOff);
    parser.destroy();
  }
  await storing;
  failed.signal.throwIfAborted();
  return form;
}

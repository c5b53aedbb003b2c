import { PassThrough, Readable } from 'node:stream';
import { ZipFile } from 'yazl';
import { logError } from '@/lib/platform/log';

/** What a verb answers with to send a file in place of JSON. */
export class Download {
  constructor(
    readonly filename: string,
    readonly contentType: string,
    readonly body: Readable,
  ) {}

  toResponse(headers: Record<string, string>): Response {
    const filename = this.filename.replace(/[^\w.-]+/g, '-');
    this.body.on('error', (error) => error.name === 'AbortError' || logError(`Download of ${filename}`, error));
    return new Response(Readable.toWeb(this.body) as ReadableStream, {
      headers: {
        ...headers,
        'content-type': this.contentType,
        'content-disposition': `attachment; filename="${filename}"`,
        'x-content-type-options': 'nosniff',
      },
    });
  }
}

export function csvDownload(filename: string, body: Readable): Download {
  return new Download(filename, 'text/csv; charset=utf-8', body);
}

/** Each member is opened only when its turn comes. A failure breaks the download off, so no cut zip passes for whole. */
export function zipDownload(filename: string, members: Record<string, () => Readable>): Download {
  const zip = new ZipFile();
  const body = new PassThrough();
  let open: Readable | undefined;
  for (const [name, member] of Object.entries(members)) {
    zip.addReadStreamLazy(name, (provide) => {
      if (!body.destroyed) provide(null, (open = member().on('error', (error) => body.destroy(error))));
    });
  }
  zip.on('error', (error) => body.destroy(error));
  body.on('close', () => open?.destroy());
  zip.outputStream.pipe(body);
  zip.end();
  return new Download(filename, 'application/zip', body);
}

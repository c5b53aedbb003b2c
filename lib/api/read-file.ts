import { AppError } from '@/lib/platform/errors';
import { readBytes } from '@/lib/platform/read-body';

const MAX_MEGABYTES = 10;

/** A small file, sent as the multipart field `file` or as the whole body. */
export async function readFile(request: Request): Promise<{ file?: Uint8Array }> {
  const body = await readBytes(request, MAX_MEGABYTES);
  const contentType = request.headers.get('content-type') ?? '';
  if (!/^multipart\/form-data/i.test(contentType)) return { file: body };
  const form = await new Response(new Uint8Array(body), { headers: { 'content-type': contentType } })
    .formData()
    .catch(() => null);
  if (!form) throw new AppError('bad_input', 'The upload was cut off or is not valid multipart/form-data.');
  const [file, ...more] = form.getAll('file');
  if (more.length > 0) throw new AppError('bad_input', 'Send one file at a time.');
  return file instanceof Blob ? { file: await file.bytes() } : {};
}

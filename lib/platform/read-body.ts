import { AppError } from './errors';

export async function readBytes(request: Request, megabytes: number): Promise<Buffer> {
  const maxBytes = megabytes * 1024 * 1024;
  const tooLarge = new AppError('too_large', `A request’s body may be at most ${megabytes} MB.`);
  if (Number(request.headers.get('content-length')) > maxBytes) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readText(request: Request, megabytes = 1): Promise<string> {
  return new TextDecoder().decode(await readBytes(request, megabytes));
}

/** The request's JSON object. No body at all is an empty one. */
export async function readJson(request: Request): Promise<Record<string, unknown>> {
  const text = await readText(request);
  if (!text.trim()) return {};

  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch (error) {
    throw new AppError('bad_input', `The body is not valid JSON: ${(error as Error).message}.`);
  }
  if (typeof body !== 'object' || body === null || Array.isArray(body)) {
    throw new AppError('bad_input', 'The body must be a JSON object.');
  }
  return body as Record<string, unknown>;
}

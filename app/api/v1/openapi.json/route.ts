import { openApiDocument } from '@/lib/api/openapi/document';

export const dynamic = 'force-dynamic';

/** Needs no key, and any origin may read it, so that API clients in a browser can import it. */
export function GET(): Response {
  return Response.json(openApiDocument(), {
    headers: { 'access-control-allow-origin': '*', 'cache-control': 'public, max-age=300' },
  });
}

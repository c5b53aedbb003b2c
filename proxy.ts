import { NextResponse, type NextRequest } from 'next/server';
import { PAGE_HEADER } from '@/lib/accounts/sign-in/page-path';
import { publicUrl, settings } from '@/lib/platform/settings';
import { isOwnOrigin } from '@/lib/platform/security/own-origin';
import { pagePolicy } from '@/lib/platform/security/page-policy';

// Next.js buffers the body of every request that comes through here, and cuts it at 10 MB. So uploads and MCP do not.
// An MCP endpoint that has been moved does, since its path is known only at run time; it takes 4 MB at most.
export const config = { matcher: ['/((?!api/|mcp$|_next/static/).*)', '/api/mcp/:path*'] };

export function proxy(request: NextRequest): NextResponse {
  if (request.nextUrl.pathname === settings().PAGETIDE_MCP_PATH) {
    return NextResponse.rewrite(new URL(`/mcp${request.nextUrl.search}`, request.url));
  }

  const isWrite = !['GET', 'HEAD', 'OPTIONS'].includes(request.method);
  const hasSession = request.cookies.getAll().some(({ name }) => name.endsWith('authjs.session-token'));
  if (isWrite && hasSession && !isOwnOrigin(request.headers)) {
    return new NextResponse('This request came from another site.', { status: 403 });
  }

  const { pathname, search } = request.nextUrl;
  const policy = pagePolicy(pathname);
  const headers = new Headers(request.headers);
  // Next.js reads the nonce from the request, and puts it on its own scripts.
  headers.set('content-security-policy', policy);
  headers.set(PAGE_HEADER, pathname + search);
  const response = NextResponse.next({ request: { headers } });
  response.headers.set('content-security-policy', policy);
  if (publicUrl().startsWith('https:')) response.headers.set('strict-transport-security', 'max-age=31536000');
  return response;
}

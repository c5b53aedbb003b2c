import { loadLogo } from '@/lib/accounts/branding/load-brand';

export async function GET(_request: Request, { params }: { params: Promise<{ logoId: string }> }): Promise<Response> {
  const logo = await loadLogo((await params).logoId);
  if (!logo) return new Response('Logo not found.', { status: 404 });
  const headers = { 'content-type': 'image/png', 'cache-control': 'public, max-age=86400, immutable' };
  return new Response(new Uint8Array(logo), { headers });
}

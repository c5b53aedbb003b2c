import { setSubscribed } from '@/lib/agency/delivery/unsubscribe';

interface Context {
  params: Promise<{ token: string }>;
}

/** Link scanners open every address in an email, so a GET only leads to the page that asks. */
export async function GET(_request: Request, { params }: Context): Promise<Response> {
  const location = `/unsubscribe/${encodeURIComponent((await params).token)}`;
  return new Response(null, { status: 303, headers: { location } });
}

/** A mail program's one-click unsubscribe (RFC 8058), which comes with no cookie and must not be redirected. */
export async function POST(_request: Request, { params }: Context): Promise<Response> {
  const isDone = await setSubscribed((await params).token, false);
  return isDone ? new Response('Unsubscribed.') : new Response('This link is no longer valid.', { status: 404 });
}

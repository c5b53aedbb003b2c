import { publicUrl } from '@/lib/platform/settings';
import { AppError } from '@/lib/platform/errors';
import { isFromHost } from './host-origins';

const isLoopback = ({ hostname }: URL): boolean => ['127.0.0.1', 'localhost', '[::1]'].includes(hostname);

/**
 * Keeps other sites' pages out, those that point their own name at this server included. The SDK's checks ignore
 * the port, and so would trust every other app on localhost.
 */
export function checkOrigin({ headers, url }: Request): void {
  const own = new URL(publicUrl());
  const named = headers.get('host') ?? new URL(url).host;
  const host = /^[\w.:[\]-]+$/.test(named) ? URL.parse(`${own.protocol}//${named}`) : null;
  // A reverse proxy may send a loopback Host, which no other site's page can.
  if (!host || (host.hostname !== own.hostname && !isLoopback(host))) {
    throw new AppError('forbidden', 'Pagetide is not served under this host name. PAGETIDE_URL sets its address.');
  }
  if (!headers.has('origin') || isFromHost(headers)) return;
  const origin = URL.parse(headers.get('origin')!);
  const isOtherSpelling = origin && isLoopback(own) && isLoopback(origin) && origin.port === host.port;
  if (origin?.origin !== own.origin && !isOtherSpelling) {
    throw new AppError('forbidden', 'This request came from another site.');
  }
}

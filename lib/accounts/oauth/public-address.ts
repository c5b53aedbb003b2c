import { parse } from 'tldts';
import { isPublicAddress } from '@/lib/services/guarded-fetch';

/** Whether an address is of the kind that claude.ai and ChatGPT can call. It goes by the name, and asks no one. */
export function looksPublic(address: string): boolean {
  const { isIp, isIcann, hostname } = parse(address);
  return address.startsWith('https:') && (isIp ? isPublicAddress(hostname!) : Boolean(isIcann));
}

import type { Schedule } from '@/db/schema/delivery';
import { seal, unseal } from '@/lib/platform/seal';

const purpose = (siteId: string): string => `slack-webhook:${siteId}`;

export function sealWebhook(siteId: string, url: string | null): string | null {
  return url && seal(purpose(siteId), url);
}

/** Null where the schedule has none, or it was sealed under another PAGETIDE_SECRET. */
export function webhookOf({ siteId, sealedSlackUrl }: Schedule): string | null {
  return sealedSlackUrl && unseal<string>(purpose(siteId), sealedSlackUrl);
}

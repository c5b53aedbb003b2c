import { forgetExpired } from '@/lib/accounts/forget-expired';
import { removeLeftSpools } from '@/lib/imports/chunk-store';
import { discardUploads } from '@/lib/imports/pending-imports';
import { forgetOldJobs } from '@/lib/queue/forget-old-jobs';

/** docs/deploy.md lists how long each thing is kept. */
export async function applyRetention(): Promise<void> {
  await forgetExpired();
  await discardUploads();
  await forgetOldJobs();
  await removeLeftSpools();
}

import { forgetExpired } from '@/lib/accounts/users/forget-expired';
import { removeLeftSpools } from '@/lib/data/imports/chunk-store';
import { discardUploads } from '@/lib/data/imports/pending-imports';
import { forgetOldJobs } from '@/lib/platform/queue/forget-old-jobs';

/** docs/deploy.md lists how long each thing is kept. */
export async function applyRetention(): Promise<void> {
  await forgetExpired();
  await discardUploads();
  await forgetOldJobs();
  await removeLeftSpools();
}

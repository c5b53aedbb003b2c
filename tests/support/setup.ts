import fc from 'fast-check';
import { afterAll, vi } from 'vitest';
import { settingNames } from '@/lib/platform/settings';

// The developer's own keys must never send a test to a live service.
for (const name of settingNames) process.env[name] = '';
process.env.GOOGLE_STATUS_URL = 'off';
process.env.PAGETIDE_LOG_LEVEL = 'warn';
process.env.PAGETIDE_SECRET = 'a secret for tests, long enough to be accepted';

fc.configureGlobal({ seed: 20_260_101, numRuns: 200 });

// Test files share a process, so none may leave its spies or its clock to the next.
afterAll(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

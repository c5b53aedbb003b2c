import { z } from 'zod';
import { database, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { loadProblems } from '@/lib/health/watch/load-problems';
import { siteVerb } from '@/lib/platform/verb';
import type { BriefingItem } from '../pure/briefing/briefing';
import { writeByRules } from '../pure/briefing/write-by-rules';
import type { Finding } from '../pure/findings/finding';
import { watchFindings } from '../pure/findings/watch-findings';

/** They are added to the latest briefing as it is read, so they begin and end without a new analysis. */
export async function loadWatchFlags(db: Database, site: Site): Promise<Finding[]> {
  return watchFindings(await loadProblems(db, site), site.host);
}

/** For the places that have no briefing to show them in. */
export const getWatchFlags = siteVerb({
  access: 'read',
  input: z.object({}),
  run: async (_input, { site }): Promise<BriefingItem[]> => writeByRules(await loadWatchFlags(database(), site)).items,
});

import { z } from 'zod';
import { database } from '@/db/connection';
import type { ErrorBody } from '@/lib/platform/errors';
import { workspaceVerb } from '@/lib/platform/verb';
import { creditRefusal } from './credit-balance';
import { costOf } from './credit-costs';
import { siteRefusal } from './limits';

/** The refusals that one more site or briefing would meet, so that a page can say so before anyone tries. */
export const getLimitsReached = workspaceVerb({
  access: 'team',
  input: z.object({}),
  run: async (_input, { actor: { workspaceId } }): Promise<{ sites?: ErrorBody; credits?: ErrorBody }> => ({
    sites: (await siteRefusal(database(), workspaceId))?.toBody(),
    credits: (await creditRefusal(database(), workspaceId, costOf('briefing')))?.toBody(),
  }),
});

import { z } from 'zod';
import { period } from '../../schemas';

export const shareLink = z.object({
  id: z.string(),
  label: z.string(),
  url: z.string().nullable().describe('Anyone who has it can read the report.'),
  status: z.enum(['active', 'expired', 'revoked']),
  snapshot: period.nullable().describe('Null where the link always shows the latest analysis.'),
  segment: z.object({ name: z.string() }).nullable(),
  views: z.number(),
  expiresAt: z.string(),
});

import { z } from 'zod';
import { requiredText } from '@/lib/platform/input';
import { patternList } from '@/lib/platform/pattern-input';

export const MAX_CLUSTERS = 500;

export const clusterInput = z.object({
  name: requiredText(100).transform((name) => name.replace(/\s+/g, ' ')),
  patterns: patternList.refine((patterns) => patterns.length > 0, 'needs at least one pattern, such as /blog/*'),
});

export type ClusterInput = z.output<typeof clusterInput>;

import { and, inArray } from 'drizzle-orm';
import { z } from 'zod';
import { database, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { visibilityPrompts as prompts } from '@/db/schema/visibility';
import { costOf } from '@/lib/accounts/billing/credit-costs';
import { creditBalance } from '@/lib/accounts/billing/credits';
import { AppError, notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';
import { engineNames, engineSetup } from '@/lib/services/engines';
import { loadProject } from '../project';
import { isActivePrompt } from '../prompts/store-prompts';

export const engineList = z.array(z.enum(engineNames, `must be one of ${engineNames.join(', ')}`), 'must be a list');

export const repeatsField = z.int('must be a whole number from 1 to 10').min(1).max(10);

/** What a scan will ask, fixed when it starts. */
export const scanPlan = z.object({ promptIds: z.array(z.string()), engines: engineList, repeats: z.number() });

export type ScanPlan = z.output<typeof scanPlan>;

/** Whatever is left out comes from the project: all active prompts, its engines and its repeats. */
export const scanOptions = z.object({
  promptIds: z.array(z.string(), 'must be a list of ids').min(1, 'must not be empty').max(1000).optional(),
  engines: engineList.min(1, 'must not be empty').optional(),
  repeats: repeatsField.optional(),
});

export const callsOf = ({ promptIds, engines, repeats }: ScanPlan): number =>
  promptIds.length * engines.length * repeats;

export function refuseSample(site: Site): void {
  if (site.isSample)
    throw new AppError('bad_input', 'The sample’s brand is invented, so it is never scanned. Add your own site.');
}

export async function planScan(db: Database, site: Site, options: z.output<typeof scanOptions>): Promise<ScanPlan> {
  const project = await loadProject(db, site);
  const wanted = options.promptIds && [...new Set(options.promptIds.map((id) => idOf('Prompt', id)))];
  const chosen = await db
    .select({ id: prompts.id })
    .from(prompts)
    .where(and(isActivePrompt(site), wanted && inArray(prompts.id, wanted)))
    .orderBy(prompts.createdAt, prompts.content);
  if (wanted && chosen.length < wanted.length) throw notFound('Prompt');

  const unset = options.engines?.map(engineSetup).find(({ isConfigured }) => !isConfigured);
  if (unset) throw new AppError('bad_input', `The engine ${unset.engine} is not set up (${unset.keySetting}).`);
  const engines = engineNames.filter(
    (engine) =>
      options.engines?.includes(engine) ??
      (engineSetup(engine).isConfigured && !project.disabledEngines.includes(engine)),
  );
  return { promptIds: chosen.map(({ id }) => id), engines, repeats: options.repeats ?? project.repeats };
}

export interface ScanEstimate extends Omit<ScanPlan, 'promptIds'> {
  prompts: number;
  calls: number;
  credits: number;
  /** Null where nothing is metered, and the operator pays each engine directly. */
  creditsLeft: number | null;
}

export const estimateScan = siteVerb({
  access: 'team',
  input: z.object({}),
  async run(_input, { site }): Promise<ScanEstimate> {
    const plan = await planScan(database(), site, {});
    const { promptIds, engines, repeats } = plan;
    const creditsLeft = (await creditBalance(site.workspaceId))?.remaining ?? null;
    const calls = callsOf(plan);
    return {
      prompts: promptIds.length,
      engines,
      repeats,
      calls,
      credits: costOf('visibilityAnswer', calls),
      creditsLeft,
    };
  },
});

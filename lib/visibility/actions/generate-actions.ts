import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { consistentRead, database, transaction, type Transaction } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';
import type { Site } from '@/db/schema/sites';
import { proposeActions } from '@/lib/traffic/actions/propose-actions';
import { plural } from '@/lib/analysis/format';
import { literalPattern } from '@/lib/analysis/pattern-text';
import type { DraftAction } from '@/lib/visibility/pure/rule-actions';
import { costOf } from '@/lib/accounts/billing/credit-costs';
import { recordDelivered, reserveCredits, settleCredits, type Reservation } from '@/lib/accounts/billing/credits';
import { settings } from '@/lib/platform/settings';
import { findSite, siteVerb } from '@/lib/platform/verb';
import { loadPageNames } from '@/lib/data/facts/load-names';
import { enqueueJob, type JobTicket } from '@/lib/platform/queue/enqueue-job';
import { JobPause, type JobContext } from '@/lib/platform/queue/job-definition';
import { loadProject } from '../project';
import { findPrompt } from '../prompts/store-prompts';
import { gatherEvidence } from './gather-evidence';
import { writeActions } from './write-actions';

export const MAX_PROMPTS_AT_ONCE = 50;

export const actionsRequest = z.object({
  promptIds: z
    .array(z.string(), 'must be a list of ids')
    .transform((ids) => [...new Set(ids)])
    .refine(
      (ids) => ids.length > 0 && ids.length <= MAX_PROMPTS_AT_ONCE,
      `must hold from 1 to ${MAX_PROMPTS_AT_ONCE} prompts`,
    ),
});

export interface ActionsResult {
  prompts: number;
  actions: number;
  /** Only these prompts are charged for. Rules wrote the others' actions, for `fallbackReason`. */
  writtenByClaude: number;
  fallbackReason: string | null;
}

const usesClaude = (): boolean => Boolean(settings().ANTHROPIC_API_KEY);

async function reserve(site: Site, jobId: string, quantity: number, tx?: Transaction): Promise<Reservation> {
  if (!usesClaude()) return { entryId: null };
  return reserveCredits(
    { workspaceId: site.workspaceId, siteId: site.id, jobId, action: 'visibilityActions', quantity },
    tx,
  );
}

export function putOnBoard(tx: Transaction, site: Site, promptId: string, drafts: DraftAction[]): Promise<void> {
  const proposed = drafts.map(({ page, ...draft }) => ({
    ...draft,
    key: `${promptId} ${draft.kind}`,
    patterns: page ? [literalPattern(page)] : [],
  }));
  return proposeActions(tx, site, 'visibility', proposed);
}

/** The whole cost is reserved with the job, so too few credits refuse it before any is spent. */
export const generateActions = siteVerb({
  access: 'write',
  audit: ({ promptIds }) => `Asked for actions on ${plural(promptIds.length, 'prompt')}`,
  input: actionsRequest,
  run: ({ promptIds }, { site }): Promise<JobTicket & { credits: number }> =>
    transaction(async (tx) => {
      for (const id of promptIds) await findPrompt(tx, site, id);
      const ticket = await enqueueJob(
        { kind: 'visibility-actions', workspaceId: site.workspaceId, siteId: site.id, payload: { promptIds } },
        tx,
      );
      const { entryId } = await reserve(site, ticket.jobId, promptIds.length, tx);
      return { ...ticket, credits: entryId ? costOf('visibilityActions', promptIds.length) : 0 };
    }),
});

/** The job's result so far is saved with each prompt's actions, so another attempt goes on from there. */
export async function runActions(
  { actor, siteId, jobId, signal, reportProgress }: JobContext,
  promptIds: string[],
): Promise<ActionsResult> {
  const db = database();
  const site = await findSite(actor, siteId ?? '');
  const [job] = await db.select({ result: jobs.result }).from(jobs).where(eq(jobs.id, jobId));
  let result = (job?.result as ActionsResult | null) ?? {
    prompts: 0,
    actions: 0,
    writtenByClaude: 0,
    fallbackReason: null,
  };
  const reservation = await reserve(site, jobId, promptIds.length);
  const [{ focus }, pages] = [await loadProject(db, site), await loadPageNames(db, site)];

  for (const promptId of promptIds.slice(result.prompts)) {
    const step = `Writing actions for prompt ${result.prompts + 1} of ${promptIds.length}`;
    if (signal.aborted) throw new JobPause(step);
    await reportProgress(result.prompts / promptIds.length, step);
    const evidence = await consistentRead(async (tx) =>
      gatherEvidence(tx, site, await findPrompt(tx, site, promptId), pages),
    );
    const { drafts, fallbackReason } = await writeActions(site, focus, evidence);
    result = {
      prompts: result.prompts + 1,
      actions: result.actions + drafts.length,
      writtenByClaude: result.writtenByClaude + (fallbackReason ? 0 : 1),
      fallbackReason: fallbackReason ?? result.fallbackReason,
    };
    await transaction(async (tx) => {
      await putOnBoard(tx, site, promptId, drafts);
      await tx.update(jobs).set({ result }).where(eq(jobs.id, jobId));
      await recordDelivered(reservation, result.writtenByClaude, tx);
    });
  }
  await settleCredits(reservation, result.writtenByClaude);
  return result;
}

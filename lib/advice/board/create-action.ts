import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction } from '@/db/connection';
import { actions } from '@/db/schema/actions';
import type { Site } from '@/db/schema/sites';
import { opportunitySubject } from '@/lib/advice/pure/findings/subject';
import { exampleCrawl } from '@/lib/health/audit/example-audit';
import { latestAudit } from '@/lib/health/audit/latest-audit';
import { findingsOf, problemsOf } from '@/lib/health/audit/list-problems';
import { AppError, notFound } from '@/lib/platform/errors';
import { requiredText, text } from '@/lib/platform/input';
import { patternList } from '@/lib/platform/pattern-input';
import { siteVerb } from '@/lib/platform/verb';
import { toActionView, type ActionView } from '@/lib/traffic/actions/action';
import { planColumns, planFields } from '@/lib/traffic/actions/plan-fields';
import { addTask, type NewCard } from '@/lib/traffic/actions/tasks';
import { patternsForSite } from '@/lib/traffic/clusters/site-patterns';
import { editFields } from '@/lib/traffic/pure/watched';
import { findSnapshot } from '@/lib/traffic/reports/find-snapshot';
import { loadBriefing } from '../briefings/get-briefing';
import { cardOfFinding, cardOfProblem, patternsOfPage } from './new-cards';

const input = z.object({
  title: requiredText(3000).optional(),
  detail: text(5000).optional(),
  patterns: patternList.optional(),
  priority: z.enum(actions.priority.enumValues, 'must be high, medium or low').optional(),
  snapshotId: z.string().optional(),
  findingId: z.string().optional(),
  problemId: text(100).optional().describe('A problem of the latest audit.'),
  opportunity: z
    .object({ page: text(3000).optional(), clicks: z.number().min(0).max(1e9).optional() })
    .optional()
    .describe(
      'Marks `title` and `detail` as those of an opportunity, so that dismissing it keeps it out of briefings.',
    ),
  ...planFields,
});

async function cardAskedFor(site: Site, asked: z.output<typeof input>): Promise<NewCard> {
  const { title, detail = '', snapshotId = 'latest', findingId, problemId, opportunity } = asked;
  if ([title, findingId, problemId].filter((given) => given !== undefined).length !== 1)
    throw new AppError('bad_input', 'Give one of a title, a findingId (with its snapshotId) or a problemId.');
  if (findingId !== undefined) {
    const found = await findSnapshot(database(), site, snapshotId);
    if (!found) throw notFound('Snapshot');
    const finding = (await loadBriefing(database(), site, found)).findings.find(({ id }) => id === findingId);
    if (!finding) throw notFound('Finding');
    return cardOfFinding(finding, site);
  }
  if (problemId !== undefined) {
    const audit = site.isSample ? (await exampleCrawl(site)).audit : await latestAudit(site);
    const [problem] = audit && problemId ? problemsOf(await findingsOf(site, audit, { problem: problemId })) : [];
    if (!problem) throw notFound('Problem');
    return cardOfProblem(problem, site);
  }
  const own = { title: title!, priority: 'medium' } as const;
  if (opportunity) {
    const task = { subject: opportunitySubject(opportunity.page ?? own.title), text: detail, awaits: editFields };
    const patterns = patternsOfPage(opportunity.page, site);
    return { ...own, source: 'opportunity', kind: 'opportunity', patterns, estimatedClicks: opportunity.clicks, task };
  }
  const patterns = await patternsForSite(database(), site, asked.patterns ?? []);
  const task = {
    subject: `own:${title} ${patterns}`,
    text: detail ? `${title}: ${detail}` : own.title,
    awaits: editFields,
  };
  return { ...own, source: 'user', kind: 'own', patterns, task };
}

/** A page has one card, so the answer may be a card that was there already, with this as a further task. */
export const createAction = siteVerb({
  access: 'write',
  input,
  async run(asked, { site, auditAs }): Promise<ActionView> {
    const wanted = await cardAskedFor(site, asked);
    const plan = await planColumns(database(), site, asked);
    auditAs(`Put “${wanted.title}” on the board`);
    return transaction(async (tx) => {
      const card = await addTask(tx, site, { ...wanted, priority: asked.priority ?? wanted.priority });
      if (Object.keys(plan).length > 0) await tx.update(actions).set(plan).where(eq(actions.id, card.id));
      return toActionView({ ...card, ...plan }, site);
    });
  },
});

import { and, eq, inArray, isNull } from 'drizzle-orm';
import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import {
  visibilityAnswers as answers,
  visibilityPrompts,
  type Prompt,
  type VisibilityProject,
} from '@/db/schema/visibility';
import { formatCount } from '@/lib/analysis/format';
import { cleanCitations, storable } from '@/lib/traffic/pure/citations';
import { engineLabel } from '@/lib/visibility/pure/labels';
import { recordDelivered, reserveCredits, settleCredits } from '@/lib/accounts/billing/credits';
import { today } from '@/lib/platform/clock';
import { AppError } from '@/lib/platform/errors';
import { findSite } from '@/lib/platform/verb';
import { JobPause, type JobContext } from '@/lib/platform/queue/job-definition';
import { askEngine, type EngineName } from '@/lib/services/engines';
import type { EngineAnswer } from '@/lib/services/engines/engine';
import { MAX_ANSWER_LENGTH } from '../answers/answer-input';
import { loadReader } from '../answers/reader';
import { queueReading } from '../answers/reread';
import { judgeAnswers } from '../answers/judge-answers';
import { loadProject } from '../project';
import { languageName } from '../update-project';
import { scanOutcomes, type EngineOutcome } from './list-scans';
import { callsOf, type ScanPlan } from './plan-scan';
import { scanCharge } from './start-scan';

interface Call {
  key: string;
  engine: EngineName;
  prompt: Prompt;
}

const CALLS_AT_ONCE = 3;
/** After this many outages in a row an engine is left alone, which spares its rate limit and everyone's time. */
const GIVE_UP_AFTER = 6;
/** A long scan rejoins the line this often, so that other sites get their turn. */
const TURN_MS = 10 * 60_000;

/** Never the brand or its focus, which would lead the witness. */
function personaOf({ country, language }: VisibilityProject): string | undefined {
  const where = country && `The user is in ${new Intl.DisplayNames('en', { type: 'region' }).of(country)}.`;
  return [where, language && `Answer in ${languageName(language)}.`].filter(Boolean).join(' ') || undefined;
}

/** Every prompt is asked once before any is asked again, so a scan that is cut short still covers them all. */
async function remainingCalls(site: Site, jobId: string, { promptIds, engines, repeats }: ScanPlan): Promise<Call[]> {
  const db = database();
  const prompts = await db
    .select()
    .from(visibilityPrompts)
    .where(and(eq(visibilityPrompts.siteId, site.id), inArray(visibilityPrompts.id, promptIds)));
  const stored = await db.select({ key: answers.key }).from(answers).where(eq(answers.scanId, jobId));
  const made = new Set(stored.map(({ key }) => key));
  return Array.from({ length: repeats }, (_, repeat) => repeat)
    .flatMap((repeat) =>
      prompts.flatMap((prompt) =>
        engines.map((engine) => ({ key: `${jobId}:${prompt.id}:${engine}:${repeat}`, engine, prompt })),
      ),
    )
    .filter(({ key }) => !made.has(key));
}

function contentOf(
  answer: EngineAnswer,
): Pick<typeof answers.$inferSelect, 'text' | 'model' | 'citations' | 'failure'> {
  if (!answer.ok) return { text: null, model: null, citations: null, failure: storable(answer.reason, 300) };
  const { text, model, citations } = answer.value;
  return {
    text: storable(text, MAX_ANSWER_LENGTH),
    model: model ? storable(model, 100) : null,
    citations: citations && cleanCitations(citations),
    failure: null,
  };
}

/** Works through one engine's calls, a few at a time. It returns once none is in flight, even after an error. */
async function askInTurn(
  calls: Call[],
  ask: (call: Call) => Promise<EngineAnswer>,
  store: (call: Call, answer: EngineAnswer) => Promise<void>,
  mustStop: () => boolean,
): Promise<void> {
  let outages: EngineAnswer[] = [];
  async function work(): Promise<void> {
    for (let call; !mustStop() && (call = calls.shift());) {
      const answer = outages.length >= GIVE_UP_AFTER ? outages.at(-1)! : await ask(call);
      outages = !answer.ok && answer.isOutage ? [...outages.slice(-GIVE_UP_AFTER), answer] : [];
      await store(call, answer);
    }
  }
  await allEnded(Array.from({ length: CALLS_AT_ONCE }, work));
}

/** Unlike `Promise.all`, it leaves nothing running behind a retry. */
async function allEnded(work: Promise<void>[]): Promise<void> {
  const failed = (await Promise.allSettled(work)).find((outcome) => outcome.status === 'rejected');
  if (failed) throw failed.reason;
}

/** Each answer is stored as it arrives, so another attempt asks only what is missing. Failed calls are not charged. */
export async function runScan(
  { actor, siteId, jobId, signal, reportProgress }: JobContext,
  plan: ScanPlan,
): Promise<{ engines: EngineOutcome[] }> {
  const db = database();
  const site = await findSite(actor, siteId ?? '');
  const [project, reader] = [await loadProject(db, site), await loadReader(db, site)];
  const calls = await remainingCalls(site, jobId, plan);
  const reservation = await reserveCredits(scanCharge(site, jobId, plan));
  const isDelivered = and(eq(answers.scanId, jobId), isNull(answers.failure));
  const [total, turnEnds] = [callsOf(plan), Date.now() + TURN_MS];
  let made = total - calls.length;

  const ask = ({ engine, prompt }: Call): Promise<EngineAnswer> =>
    askEngine(engine, { prompt: prompt.content, persona: personaOf(project), country: project.country, signal });
  async function store({ key, engine, prompt }: Call, answer: EngineAnswer): Promise<void> {
    // A call that we broke off ourselves has not failed.
    if (!answer.ok && signal.aborted) return;
    const content = contentOf(answer);
    const row = { siteId: site.id, promptId: prompt.id, scanId: jobId, key, engine, day: today(), ...content };
    await db
      .insert(answers)
      .values({ ...row, origin: 'scan', ...reader.read(content) })
      .onConflictDoNothing();
    await recordDelivered(reservation, await db.$count(answers, isDelivered));
    made += 1;
    await reportProgress((0.9 * made) / total, `Asked ${formatCount(made)} of ${formatCount(total)}`);
  }
  const mustStop = (): boolean => signal.aborted || Date.now() > turnEnds;
  await allEnded(
    [...Map.groupBy(calls, ({ engine }) => engine).values()].map((own) => askInTurn(own, ask, store, mustStop)),
  );
  if (made < total && mustStop()) throw new JobPause(`Asked ${formatCount(made)} of ${formatCount(total)}`);

  const delivered = await db.$count(answers, isDelivered);
  const engines = (await scanOutcomes(db, [jobId])).get(jobId) ?? [];
  if (delivered === 0) {
    const reasons = engines.map(({ engine, reason }) => `${engineLabel(engine)}: ${reason}.`).join(' ');
    throw new AppError('engines_unavailable', `No engine answered, and nothing was charged. ${reasons}`);
  }
  await settleCredits(reservation, delivered);
  await reportProgress(0.9, 'Labelling sentiment');
  await judgeAnswers(site, jobId, signal, ['scan']);
  // Names that changed during the scan left its later answers behind.
  if ((await loadReader(db, await findSite(actor, site.id))).key !== reader.key) await queueReading(site);
  return { engines };
}

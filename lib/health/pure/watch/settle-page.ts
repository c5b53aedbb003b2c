import type { PageReading } from '@/lib/traffic/pure/watched';
import { accessChanges } from './access-changes';
import { blockKeys, settleText, type TextContext, type TextMemory } from './settle-text';
import { isSameWording, settleWording, wordingFields, type WordingField, type WordingMemory } from './settle-wording';
import { extend, finalStatus, hoursBetween, isFailure } from './sighting';
import type { Answer, Change, Sighting, Streak } from './sighting';

export interface Memory extends Partial<Record<WordingField, WordingMemory>> {
  text?: TextMemory;
  /** The last answer that was believed had more to it than a bot check has. */
  isFull?: boolean;
  /** An error or a stand-in that has yet to last. */
  pageDoubt?: Streak;
  robotsDoubt?: Streak;
}

export interface KnownPage {
  url: string;
  reading: PageReading | null;
  memory: Memory | null;
}

export interface SettledPage {
  /** Null while nothing is known of it. */
  reading: PageReading | null;
  memory: Memory;
  /** Why this run's answer was not taken as the page. */
  obstacle: string | null;
  changes: Change[];
  withdrawals: { field: WordingField; since: string }[];
}

const UNREAD: PageReading = { status: null, redirect: null, blockedBy: null, content: null };

/** Two daily runs, or three that were started by hand. */
const hasLasted = ({ since, runs }: Streak, now: string): boolean => runs >= 3 || hoursBetween(since, now) >= 12;

/** Whether an answer is worth a second request, which shows what differs from one request to the next. */
export function seemsChanged({ url, reading, memory }: KnownPage, answer: Answer): boolean {
  if (!reading || isFailure(finalStatus(answer))) return false;
  const { content, blocks } = answer;
  return (
    accessChanges(url, reading, answer).length > 0 ||
    wordingFields.some((field) => content && !isSameWording(memory?.[field]?.value ?? null, content[field])) ||
    (blocks !== null && blockKeys(blocks).join() !== blockKeys(memory?.text?.blocks ?? []).join())
  );
}

function doubtAbout({ reading, memory }: KnownPage, answer: Answer): string | null {
  const status = finalStatus(answer);
  if (isFailure(status)) return `It answered with status ${status}, which is recorded only if it lasts.`;
  const isStandIn = answer.isBare && memory?.isFull && answer.content?.title !== reading?.content?.title;
  return isStandIn ? 'A nearly empty page was served in its place, which is recorded only if it lasts.' : null;
}

function settleRobots(page: SettledPage, { robots }: Sighting, now: string): void {
  if (!robots) return;
  const doubt = 'failure' in robots ? extend(page.memory.robotsDoubt, now) : undefined;
  page.memory.robotsDoubt = doubt;
  if (doubt && !hasLasted(doubt, now)) return;
  const [before, after] = [page.reading?.blockedBy ?? null, 'failure' in robots ? robots.failure : robots.rule];
  if (page.reading && Boolean(before) !== Boolean(after))
    page.changes.push({ field: 'robots', before, after, seenAt: doubt?.since ?? now });
  page.reading = { ...(page.reading ?? UNREAD), blockedBy: after };
}

function settleContent(page: SettledPage, answers: Answer[], context: Omit<TextContext, 'isRetitled'>): void {
  for (const field of wordingFields) {
    // A script may well put in what its shell lacks.
    if (answers.some(({ content, blocks }) => blocks === null && content?.[field] === null)) continue;
    const seen = answers.flatMap(({ content }) => (content ? [content[field]] : []));
    const { memory, change, withdrawsSince } = settleWording(field, page.memory[field], seen, context.now);
    page.memory[field] = memory;
    if (change) page.changes.push(change);
    if (withdrawsSince) page.withdrawals.push({ field, since: withdrawsSince });
  }
  const texts = answers.flatMap(({ blocks }) => (blocks ? [blocks] : []));
  if (texts.length === 0) return;
  const isRetitled = page.changes.some(({ field }) => field === 'h1');
  const { memory, change } = settleText(page.memory.text, texts, { ...context, isRetitled });
  page.memory.text = memory;
  if (change) page.changes.push(change);
}

/** Compares what a run saw of a page with what was known, and says what really changed. */
export function settlePage(
  known: KnownPage,
  sighting: Sighting,
  context: Omit<TextContext, 'isRetitled'>,
): SettledPage {
  const { url, reading } = known;
  const { answers, obstacle } = sighting;
  const page: SettledPage = { reading, memory: { ...known.memory }, obstacle, changes: [], withdrawals: [] };
  settleRobots(page, sighting, context.now);
  const [answer, ...repeats] = answers;
  if (!answer) return page;
  if (repeats.some((repeat) => accessChanges(url, answer, repeat).length > 0 || repeat.isBare !== answer.isBare))
    return { ...page, obstacle: 'It gave two different answers in a row, so neither was believed.' };

  const doubt = doubtAbout(known, answer);
  const streak = doubt ? extend(page.memory.pageDoubt, context.now) : undefined;
  page.memory.pageDoubt = streak;
  if (streak && !hasLasted(streak, context.now)) return { ...page, obstacle: doubt };

  const seenAt = streak?.since ?? context.now;
  if (reading) page.changes.push(...accessChanges(url, reading, answer).map((change) => ({ ...change, seenAt })));
  const { status, redirect, content } = answer;
  page.reading = { ...(page.reading ?? UNREAD), status, redirect, content: content ?? reading?.content ?? null };
  if (!content) return page;
  page.memory.isFull = !answer.isBare;
  // Where a redirect leads to another page, that page's words are no edit of this one.
  if (page.changes.some(({ field }) => field === 'redirect'))
    for (const field of [...wordingFields, 'text'] as const) delete page.memory[field];
  settleContent(page, answers, context);
  return page;
}

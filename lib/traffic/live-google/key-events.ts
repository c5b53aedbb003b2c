import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { transaction } from '@/db/connection';
import { sites, type Site } from '@/db/schema/sites';
import { listOf } from '@/lib/analysis/format';
import { daysEnding, type Period } from '@/lib/analysis/periods';
import { requireActiveSite } from '@/lib/accounts/billing/paused-sites';
import { beginFactChange } from '@/lib/data/facts/remove-slices';
import { queueSync } from '@/lib/data/sync/queue-sync';
import type { Actor } from '@/lib/platform/actor';
import { today } from '@/lib/platform/clock';
import { AppError } from '@/lib/platform/errors';
import { requiredText } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';
import { getGa4Report } from './get-ga4-report';
import { findLinkedProperty } from './linked-property';

/** About the 16 months that a sync pulls. */
const SURVEYED_DAYS = 490;

/** A property has at most 50 key events at a time. Former ones keep their counts. */
const MAX_EVENTS = 200;

export interface KeyEvent {
  name: string;
  /** How often GA4 recorded it as a key event in the period. */
  count: number;
  isCounted: boolean;
}

export interface KeyEventList extends Period {
  /** The names that were chosen. Empty where all count, also those that are added later. */
  counted: string[];
  events: KeyEvent[];
}

export interface KeyEventChoice {
  counted: string[];
  /** The sync that counts history again. Null where the choice is as before, or no property is syncing. */
  jobId: string | null;
}

async function requireSyncedProperty(site: Site): Promise<void> {
  if ((await findLinkedProperty(site, 'ga4'))?.connection) return;
  throw new AppError(
    'bad_input',
    'Only GA4 itself tells key events apart, and this site has no GA4 property that is syncing. Connect one first.',
  );
}

async function surveyKeyEvents(actor: Actor, site: Site): Promise<KeyEventList> {
  await requireSyncedProperty(site);
  const [period, counted] = [daysEnding(today(), SURVEYED_DAYS), site.countedEvents];
  const request = { ...period, dimensions: ['eventName'], metrics: ['keyEvents'], limit: MAX_EVENTS };
  const { data } = await getGa4Report(actor, { siteId: site.id, ...request });
  const recorded = data.filter(({ eventName, keyEvents }) => keyEvents && !String(eventName).startsWith('('));
  const counts = new Map(recorded.map(({ eventName, keyEvents }) => [String(eventName), Number(keyEvents)]));
  const events = [...new Set([...counts.keys(), ...counted])].map((name) => ({
    name,
    count: counts.get(name) ?? 0,
    isCounted: counted.length === 0 || counted.includes(name),
  }));
  return { ...period, counted, events };
}

/** The key events that GA4 has recorded for the site, most frequent first, and which of them count. */
export const listKeyEvents = siteVerb({
  access: 'read',
  input: z.object({}),
  run: (_input, { actor, site }): Promise<KeyEventList> => surveyKeyEvents(actor, site),
});

/** A mistyped name would turn the site's whole history into zeros. */
async function checkNames(actor: Actor, site: Site, names: string[]): Promise<void> {
  const known = (await surveyKeyEvents(actor, site)).events.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const choices = known.length > 0 ? `It has ${listOf(known)}.` : 'It has none yet.';
  throw new AppError('bad_input', `GA4 has recorded no key event named “${unknown}” for this site. ${choices}`);
}

/** Chooses the key events that count, and syncs history again. An empty list counts them all. */
export const chooseKeyEvents = siteVerb({
  access: 'write',
  input: z.object({ counted: z.array(requiredText(100), 'must be a list of event names').max(MAX_EVENTS) }),
  async run(input, { actor, site, auditAs }): Promise<KeyEventChoice> {
    const counted = [...new Set(input.counted)].sort();
    const isSame = String(counted) === String(site.countedEvents);
    auditAs(!isSame && 'Chose the key events that count');
    if (isSame) return { counted, jobId: null };
    await requireActiveSite(site);
    if (counted.length > 0) await checkNames(actor, site, counted);
    // Going back to all needs no property: imported days have been counted so all along.
    const isSyncing = Boolean((await findLinkedProperty(site, 'ga4'))?.connection);
    return transaction(async (tx) => {
      await beginFactChange(tx, site);
      await tx.update(sites).set({ countedEvents: counted }).where(eq(sites.id, site.id));
      return { counted, jobId: isSyncing ? (await queueSync(tx, site, { join: true })).jobId : null };
    });
  },
});

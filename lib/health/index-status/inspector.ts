import type { Site } from '@/db/schema/sites';
import { pageKey } from '@/lib/analysis/page-key';
import { GoogleFailure, type FailureKind } from '@/lib/services/google/failure';
import type { PageFilter } from '@/lib/services/google/search-console';
import type { Send } from '@/lib/services/google/session';
import { inspectUrl, type Inspection } from '@/lib/services/google/url-inspection';
import { nextPacificMidnight } from '@/lib/data/sync/calendar';
import { sessionFor } from '@/lib/data/sync/connections/access';
import { accountOf, explain, type Problem } from '@/lib/data/sync/problems';
import type { LiveProperty } from '@/lib/traffic/live-google/ask-google';
import { findLinkedProperty } from '@/lib/traffic/live-google/linked-property';
import type { Urgency } from '../pure/index-status/budget';
import { withinProperty } from '../pure/index-status/property';
import { InspectionQuota } from './quota';
import { recordDay, recordVerdict, saveState, type Target } from './store';

/** Why Google was not asked about every page. With `isBudget` nothing failed: the day's part of the quota is spent. */
export interface Halt extends Problem {
  isBudget?: true;
}

export interface Inspected {
  checked: number;
  halt: Halt | null;
}

/** An inspection takes Google some seconds. */
const AT_ONCE = 6;

/** These may concern one address alone, so only a run of them ends the asking. */
const OF_ONE_PAGE: FailureKind[] = ['refused', 'access_lost', 'outage'];
const FAILURES_IN_A_ROW = 5;

const TURNED_AWAY: FailureKind[] = ['access_lost', 'scope_missing', 'api_disabled'];

class BudgetSpent extends GoogleFailure {
  constructor() {
    super('daily_quota', '');
  }
}

function budgetSpent(): Halt {
  return {
    code: 'google_quota',
    message: 'Today’s inspections of this property are used up. Google allows 2,000 a day, from midnight Pacific time.',
    until: nextPacificMidnight(Date.now()).toISOString(),
    isBudget: true,
  };
}

function heldBack(until: Date): Halt {
  return {
    code: 'google_quota',
    message: `Google says that this property’s 2,000 inspections a day are used up. Other tools draw on the same quota. It is not asked again before ${until.toISOString().slice(11, 16)} UTC.`,
    until: until.toISOString(),
  };
}

/** Asks Google about a site's pages within its property's quota, and stores the answers. */
export class Inspector {
  readonly property: string;
  /** What narrows the property to the site, where that is known. */
  readonly pageFilters: PageFilter[];
  readonly send: Send;
  readonly quota: InspectionQuota;

  private constructor(
    readonly site: Site,
    private readonly linked: LiveProperty,
    private readonly signal: AbortSignal,
  ) {
    this.property = linked.property;
    this.pageFilters = linked.pageFilters ?? [];
    this.send = sessionFor(linked.connection, signal);
    this.quota = new InspectionQuota(site.id, linked.property);
  }

  /** Null where the site is not connected to Search Console. */
  static async open(site: Site, signal: AbortSignal): Promise<Inspector | null> {
    const linked = await findLinkedProperty(site, 'searchConsole');
    return linked?.connection ? new Inspector(site, { ...linked, connection: linked.connection }, signal) : null;
  }

  /** Everyone who can read the site sees these words, so they leave out the account's address. */
  explain(failure: GoogleFailure): Problem {
    const account = { ...accountOf(this.linked.connection), email: 'The connected Google account' };
    return explain(failure, { kind: 'searchConsole', property: this.property, ...account });
  }

  private async haltFor(failure: GoogleFailure): Promise<Halt> {
    if (failure instanceof BudgetSpent) return budgetSpent();
    return failure.kind === 'daily_quota' ? heldBack(await this.quota.holdBack()) : this.explain(failure);
  }

  private async ask(url: string, urgency: Urgency): Promise<Inspection | null> {
    try {
      return await inspectUrl(this.send, { property: this.property, url }, async () => {
        if (!(await this.quota.spend(urgency, this.signal))) throw new BudgetSpent();
      });
    } catch (error) {
      if (error instanceof GoogleFailure && TURNED_AWAY.includes(error.kind)) await this.quota.refund();
      throw error;
    }
  }

  /** Where Google prefers another spelling of the same page, such as one with `www.`, its verdict is the page's. */
  private async inspectOne({ key, url }: Target, urgency: Urgency): Promise<boolean> {
    let [asked, inspection] = [url, await this.ask(url, urgency)];
    const preferred = inspection?.isIndexed === false && inspection.googleCanonical;
    const twin = preferred && pageKey(preferred, this.site.host) === key && withinProperty(preferred, this.property);
    if (twin && twin !== url) [asked, inspection] = [twin, await this.ask(twin, urgency)];
    if (inspection) await recordVerdict(this.site.id, { key, url: asked }, inspection);
    return inspection !== null;
  }

  /** Goes through the pages in order, until they end or Google cannot be asked. */
  async inspect(targets: Target[], urgency: Urgency): Promise<Inspected> {
    if (targets.length === 0) return { checked: 0, halt: null };
    const heldUntil = await this.quota.heldUntil();
    if (heldUntil) return { checked: 0, halt: heldBack(heldUntil) };

    const waiting = targets.values();
    const run = { checked: 0, strikes: 0, isOver: false, failure: null as GoogleFailure | null };
    const work = async (): Promise<void> => {
      for (let next = waiting.next(); !next.done && !run.isOver; next = waiting.next()) {
        try {
          if (await this.inspectOne(next.value, urgency)) run.checked++;
          run.strikes = 0;
        } catch (error) {
          const isGoogles = error instanceof GoogleFailure;
          if (isGoogles && !run.isOver) run.failure = error;
          run.isOver ||= !isGoogles || !OF_ONE_PAGE.includes(error.kind) || ++run.strikes >= FAILURES_IN_A_ROW;
          if (!isGoogles) throw error;
        }
      }
    };
    for (const ending of await Promise.allSettled(Array.from({ length: AT_ONCE }, work)))
      if (ending.status === 'rejected') throw ending.reason;

    const halt = run.failure && (run.isOver || run.checked === 0) ? await this.haltFor(run.failure) : null;
    if (run.checked > 0) await recordDay(this.site.id);
    // One address that Google refuses says nothing of the connection.
    const problem = halt && !halt.until && (run.isOver || targets.length > 1) ? halt : null;
    if (problem || run.checked > 0) await saveState(this.site.id, { problem });
    return { checked: run.checked, halt };
  }
}

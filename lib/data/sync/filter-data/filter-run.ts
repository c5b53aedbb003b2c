import { and, desc, eq } from 'drizzle-orm';
import { database } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import type { GoogleConnection, SiteSource } from '@/db/schema/google';
import type { Site } from '@/db/schema/sites';
import { lengthInDays } from '@/lib/analysis/periods';
import { scopeOf } from '@/lib/analysis/site-scope';
import { NameBook } from '@/lib/data/facts/name-book';
import { GoogleFailure } from '@/lib/services/google/failure';
import { searchConsoleClient, type SearchConsoleClient } from '@/lib/services/google/search-console';
import type { Send } from '@/lib/services/google/session';
import { HOUR_MS } from '../calendar';
import { sessionFor } from '../connections/access';
import { nextStep } from '../engine/plan';
import { DAILY_ROW_CAP } from '../engine/query-cap';
import { narrowedNote } from '../narrowing/search-narrowing';
import { accountOf, explain, withWait, type Problem } from '../problems';
import { syncedBy } from '../source-kinds';
import { openAnalyticsSeries } from './analytics-series';
import { loadDueDays, type DueDay } from './due-days';
import type { FilterJobState, SeriesName } from './filter-job';
import { findOtherTypes, keptDays, openSearchSeries } from './search-series';
import type { Series } from './series';
import { storeBatch } from './store-batch';

/** A little under a week, so that the seventh daily sync finds it due. */
const SURVEY_LASTS_MS = 6.5 * 24 * HOUR_MS;

/** The quota is the sync's too. So a job ends within hours, and never takes the next day's before the sync has run. */
const MAX_WAITS = 6;
const LONGEST_WAIT_MS = HOUR_MS;

const JUDGED_DAYS = 28;

/** One series' days that are still to pull, newest first. Google is asked nothing until its first step. */
interface Line {
  name: SeriesName;
  due: DueDay[];
  series?: Series;
}

/** Split again, the query-and-page rows of a large site would meet the cap every day, at the highest cost in quota. */
async function hasRoomToSplitPairs(site: Site): Promise<boolean> {
  const recent = await database()
    .select({ rowCount: slices.rowCount })
    .from(slices)
    .where(and(eq(slices.siteKey, site.key), syncedBy('searchConsole'), eq(slices.dataset, 'searchQueryPages')))
    .orderBy(desc(slices.end))
    .limit(JUDGED_DAYS);
  return recent.every(({ rowCount }) => rowCount <= DAILY_ROW_CAP / 2);
}

/** One source's share of one turn. Its place, and any failure at Google, go into the job's state. */
export class FilterRun {
  private lines: Line[] = [];
  private readonly send: Send;
  private readonly stopping = new AbortController();
  private readonly names: NameBook;

  constructor(
    private readonly site: Site,
    readonly source: SiteSource,
    private readonly connection: GoogleConnection,
    private readonly state: FilterJobState,
    signal: AbortSignal,
  ) {
    this.send = sessionFor(connection, AbortSignal.any([signal, this.stopping.signal]));
    this.names = new NameBook(site);
  }

  get nextDay(): string | undefined {
    return this.nextLine?.due[0]?.day;
  }

  get daysLeft(): number {
    return this.lines.reduce((sum, { due }) => sum + due.length, 0);
  }

  open(): Promise<void> {
    return this.recordingFailure(async () => {
      const { ended, reached } = this.state;
      const isSearch = this.source.kind === 'searchConsole';
      const oldest = isSearch ? keptDays().start : '';
      const names = isSearch ? await this.searchTypes() : (['ga4'] as const);
      for (const name of names.filter((each) => !(each in ended))) {
        const due = await loadDueDays(this.site, this.source, name);
        const last = reached[name];
        this.lines.push({ name, due: due.filter(({ day }) => day >= oldest && (!last || day < last)) });
      }
      if (!this.nextDay) this.forgetTrouble();
    });
  }

  step(): Promise<void> {
    const line = this.nextLine!;
    return this.recordingFailure(async () => {
      line.series ??= await this.openSeries(line);
      line.due = line.due.filter(line.series.serves);
      if (line.due.length > 0) await this.pullNext(line, line.series);
      else this.end(line, null);
      this.forgetTrouble();
    }, line);
  }

  /** Drops the requests that are still on their way. */
  close(): void {
    this.stopping.abort();
  }

  private get nextLine(): Line | undefined {
    return this.lines.filter(({ due }) => due[0]).sort((a, b) => b.due[0]!.day.localeCompare(a.due[0]!.day))[0];
  }

  private searchClient(): SearchConsoleClient {
    return searchConsoleClient(this.send, this.source.property, this.source.pageFilters ?? []);
  }

  private async searchTypes(): Promise<SeriesName[]> {
    const of = `${this.source.property} ${this.source.rules}`;
    let { survey } = this.state;
    if (survey?.of !== of || Date.now() - Date.parse(survey.at) > SURVEY_LASTS_MS)
      survey = { of, at: new Date().toISOString(), types: await findOtherTypes(this.searchClient()) };
    this.state.survey = survey;
    return ['web', ...survey.types];
  }

  private async openSeries({ name, due }: Line): Promise<Series> {
    if (name === 'ga4') return openAnalyticsSeries(this.send, this.source.property, this.site, due.at(-1)!.day);
    return openSearchSeries({
      client: this.searchClient(),
      type: name,
      narrowedNote: this.source.pageFilters?.length ? narrowedNote(scopeOf(this.site)) : undefined,
      splitsPairs: await hasRoomToSplitPairs(this.site),
    });
  }

  private async pullNext(line: Line, series: Series): Promise<void> {
    const days = nextStep(
      line.due.map(({ day }) => day),
      series.weights,
    );
    let isServed = false;
    for await (const batch of series.pull(days)) {
      await storeBatch(this.site, this.source, batch, this.names);
      isServed ||= batch.covers?.length !== 0;
    }
    line.due = line.due.slice(lengthInDays(days));
    this.state.reached[line.name] = days.start;
    // Older days would fare no better.
    if (!isServed) this.end(line, null);
  }

  private end(line: Line, refusal: Problem | null): void {
    this.state.ended[line.name] = refusal;
    line.due = [];
  }

  private forgetTrouble(): void {
    const trouble = this.state.troubles[this.source.kind];
    if (trouble) Object.assign(trouble, { problem: null, strikes: 0 });
  }

  private async recordingFailure(work: () => Promise<void>, line?: Line): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof GoogleFailure)) throw error;
      const { kind, property } = this.source;
      const problem = explain(error, { kind, property, ...accountOf(this.connection) });
      const final = { ...problem, message: `${problem.message.replace(/[^.]$/, '$&.')} The next sync tries again.` };
      if (line && error.kind === 'refused') {
        this.forgetTrouble();
        return this.end(line, final);
      }
      this.close();
      this.lines = [];
      const earlier = this.state.troubles[kind];
      const strikes = earlier?.problem?.code === problem.code ? earlier.strikes : 0;
      const waits = earlier?.waits ?? 0;
      const waiting = withWait(problem, error, strikes);
      const isDaily = error.kind === 'daily_quota' || (error.kind === 'load_quota' && strikes > 0);
      const isShort = waiting.until !== undefined && Date.parse(waiting.until) - Date.now() <= LONGEST_WAIT_MS;
      const mayWait = isShort && !isDaily && waits < MAX_WAITS;
      this.state.troubles[kind] = { problem: mayWait ? waiting : final, strikes: strikes + 1, waits: waits + 1 };
    }
  }
}

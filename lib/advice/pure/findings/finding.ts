import type { SiteEvent } from '@/lib/traffic/pure/anomalies/explain-anomalies';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import type { Move } from '@/lib/traffic/pure/diagnosis/moved-pages';
import type { Lift } from '@/lib/traffic/pure/lift';
import type { OutsideLink } from '@/lib/analysis/search-console-link';
import type { Coverage, PageSums, Report } from '@/lib/analysis/report';
import type { AssistantAnswers } from '@/lib/visibility/pure/assistant-answers';
import type { OpportunityEvidence } from '../opportunities/evidence';
import type { FindingKind } from './finding-kinds';
import type { Fall } from '../falls/fall';
import type { Evidence, Figure, Phrase } from './phrase';
import type { QueryNews } from './query-news';

export const sectionTitles = {
  pulse: 'Pulse',
  redFlags: 'Red flags',
  opportunities: 'Opportunities',
  results: 'Did it work?',
  clusters: 'Clusters',
  aiReferrals: 'AI referrals',
  conversions: 'Conversion pages',
} as const;

export type Section = keyof typeof sectionTitles;

export type Priority = 'P0' | 'P1' | 'P2';

export interface Observation {
  kind: FindingKind;
  section: Section;
  /** Red flags only. */
  priority?: Priority;
  /** Holds names and no figures. */
  title: Phrase;
  facts: Phrase;
  /** The facts in one short sentence, where they can open the briefing. */
  gist?: Phrase;
  /** What it means for the site, in one sentence for the briefing's verdict. */
  meaning?: Phrase;
  /** Further evidence, as a list of whole sentences. */
  details?: Phrase[];
  /** Names its page or query, so that it can be read without the title. */
  action?: Phrase;
  /** Where to take the action, outside Pagetide. */
  link?: OutsideLink;
  /** The clicks a month that the action could win or save, weighted by what they convert to. */
  worth?: number;
  /** The page that the action is about, as `pageLabel` gives it. */
  page?: string;
  /** The action is for other pages too. */
  isOfMany?: true;
  /** What fell. Its diagnosis supplies the cause, the details and the action. */
  fall?: Fall;
  evidence: Evidence;
  coverage: Coverage;
  /** The share of the site's traffic at stake, which ranks findings within a section and priority. */
  weight: number;
}

export interface Finding extends Observation {
  id: string;
}

export function evidenceFor(figure: Figure, { evidence, coverage }: Finding): Evidence {
  const isEarlierDays = evidence.view === 'days' && figure.role === 'previous';
  return (
    figure.evidence ?? (isEarlierDays && coverage.previous ? { view: 'days', period: coverage.previous } : evidence)
  );
}

export interface FindingsInput {
  site: { name: string; host: string };
  report: Report;
  pages: PageSums[];
  /** Of the whole site. */
  diagnosis: Diagnosis;
  queryNews?: QueryNews;
  /** Pages that handed their traffic to a new address, and so did not lose it. */
  moves: Move[];
  /** Pages that data from after the period no longer lists. */
  gonePageIds: Set<number>;
  events: SiteEvent[];
  opportunities: OpportunityEvidence;
  assistantAnswers?: AssistantAnswers | null;
  /** The user's recent changes. */
  changes: { title: string; date: string; lift: Lift | null }[];
}

import { z } from 'zod';
import { consistentRead, database } from '@/db/connection';
import type { OutsideLink } from '@/lib/analysis/search-console-link';
import { checkRange } from '@/lib/platform/input';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { opportunitiesFor, opportunityFields, type OpportunityFrame } from '@/lib/traffic/diagnosis/list-opportunities';
import { groupByPage, type MonthlyGain, type PageOpportunity } from '@/lib/traffic/pure/opportunities/group-by-page';
import {
  opportunityKinds,
  type NamedPage,
  type OpportunityKind,
  type SetAside,
} from '@/lib/traffic/pure/opportunities/opportunity';
import { describeHack } from '../pure/findings/hack-findings';
import { textOf } from '../pure/findings/phrase';
import { describeOpportunity, roughly } from '../pure/opportunities/describe-opportunity';
import type { AdviceContext } from '../pure/opportunities/evidence';
import { nextStep, type NextStep } from '../pure/opportunities/next-step';
import { loadOpportunityEvidence } from './load-evidence';

export interface Advice {
  title: string;
  summary: string;
  /** Null where there is nothing to do. */
  action: string | null;
  link: OutsideLink | null;
}

export interface AdvisedPage extends Advice, Pick<PageOpportunity, 'isPageGuessed' | 'kind' | 'kinds' | 'queries'> {
  page: NamedPage | null;
  /** What the action follows from. `unknown` means that it is the step that would tell more. */
  basis: NextStep['basis'];
  /** An estimate, for `kind` alone. */
  monthlyGain: MonthlyGain;
  /** `queries` holds the first ten. */
  queryCount: number;
}

export interface PageOpportunityList extends List<AdvisedPage>, OpportunityFrame {
  /** How many the list has for each `kind`. */
  counts: Record<OpportunityKind, number>;
  currency: string | null;
  /** Signs of a hack. Their queries are never opportunities. */
  warnings: Advice[];
  /** The twenty most seen of the queries and pages that were ruled out. */
  setAside: SetAside[];
}

const QUERIES_LISTED = 10;
const SET_ASIDE_LISTED = 20;

function advise(group: PageOpportunity, context: AdviceContext, currency: string | null): AdvisedPage {
  const { page, isPageGuessed, kind, kinds, queries, gain } = group;
  const { title, facts } = describeOpportunity(group, currency);
  const { basis, action, link = null } = nextStep(group, context);
  return {
    page: page && { id: page.id, label: page.label },
    isPageGuessed,
    kind,
    kinds,
    title: textOf(title),
    summary: textOf(facts),
    action: action ? textOf(action) : null,
    basis,
    link,
    monthlyGain: {
      clicks: roughly(gain.clicks),
      keyEvents: gain.keyEvents && roughly(gain.keyEvents),
      revenue: gain.revenue && roughly(gain.revenue),
      worth: roughly(gain.worth),
    },
    queries: queries.slice(0, QUERIES_LISTED),
    queryCount: queries.length,
  };
}

export const listPageOpportunities = siteVerb({
  access: 'read',
  input: z.object({ ...opportunityFields, ...listFields(25) }).superRefine(checkRange),
  run: heavy('page opportunities', async (input, { site }): Promise<PageOpportunityList> => {
    const found = await consistentRead((db) => opportunitiesFor(db, site, input));
    const { rows, groups, intrusions, context } = await loadOpportunityEvidence(database(), site, found, {
      kind: input.kind,
      shown: (all) => sliceList(all, input).data,
    });
    const { data, nextCursor } = sliceList(groups, input);
    const countOf = (kind: OpportunityKind): number =>
      groupByPage(
        rows.filter((row) => row.kind === kind),
        found.sifted,
        found.days,
      ).length;
    return {
      data: data.map((group) => advise(group, context, site.currency)),
      nextCursor,
      ...found.frame,
      counts: Object.fromEntries(
        opportunityKinds.map((kind) => [kind, countOf(kind)]),
      ) as PageOpportunityList['counts'],
      currency: site.currency,
      warnings: intrusions.map((intrusion) => {
        const { title, facts, action, link } = describeHack(intrusion, context);
        return { title: textOf(title), summary: textOf(facts), action: textOf(action), link };
      }),
      setAside: found.setAside.slice(0, SET_ASIDE_LISTED),
    };
  }),
});

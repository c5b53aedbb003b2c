import type { ReactNode } from 'react';
import { type Address } from '@/components/report/address';
import { siteViewTitle } from '@/components/shell/destinations';
import { PageBody } from '@/components/shell/page-body';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { ChoiceFilter, PeriodFilter } from '@/components/visibility/filters';
import { ScanBar } from '@/components/visibility/scan-bar';
import { daysEnding, type Period } from '@/lib/analysis/periods';
import { DEFAULT_DAYS } from '@/lib/analysis/report-plan';
import { engineLabel } from '@/lib/visibility/pure/labels';
import { load, tryLoad, viewerCan } from '@/lib/accounts/sign-in/session';
import { costOf, type CreditAction } from '@/lib/accounts/billing/credit-costs';
import { sellsPlans } from '@/lib/accounts/billing/plans';
import { today } from '@/lib/platform/clock';
import { listAnswers } from '@/lib/visibility/answers/list-answers';
import { getProject, type ProjectView } from '@/lib/visibility/get-project';
import { listTopics, type TopicView } from '@/lib/visibility/prompts/topics';
import type { ScopeInput } from '@/lib/visibility/reports/scope';
import { listScans } from '@/lib/visibility/scans/list-scans';
import { estimateScan } from '@/lib/visibility/scans/plan-scan';
import { BadAddress } from '../load-view';
import type { SitePageProps } from '../page-props';

export interface VisibilityView {
  siteId: string;
  project: ProjectView;
  topics: TopicView[];
  /** The verbs' input for the period and filters in the address. */
  scope: ScopeInput & Period & { siteId: string };
  address: Address;
  /** Another section, with the same period and filters. */
  at: (section: string) => Address;
}

interface Props extends SitePageProps {
  /** The view's path under the tab. */
  section: string;
  /** What its figures are about unless the address says otherwise. Absent where it shows none. */
  prompts?: 'unbranded' | 'all';
  /** For a page within the section, which is about one prompt. */
  promptId?: string;
  children: (view: VisibilityView) => ReactNode;
}

/** Null where asking Claude costs nothing, or rules will answer. */
export function creditsFor(action: CreditAction, { engines }: ProjectView): number | null {
  return sellsPlans() && engines.some(({ engine, isConfigured }) => engine === 'claude' && isConfigured)
    ? costOf(action)
    : null;
}

async function Scanning({ siteId, project, at }: VisibilityView): Promise<ReactNode> {
  if (project.isSample)
    return <Notice>Every answer here is generated, and the brands are invented. No assistant was asked.</Notice>;
  if (project.activePrompts === 0 || !(await viewerCan('write'))) return null;
  const [estimate, scans] = await Promise.all([load(estimateScan, { siteId }), load(listScans, { siteId, limit: 1 })]);
  return (
    <>
      {project.scheduleProblem && (
        <Notice tone="warn">The last scheduled scan did not start. {project.scheduleProblem}</Notice>
      )}
      {estimate.engines.length > 0 ? (
        <ScanBar siteId={siteId} estimate={estimate} last={scans.data[0]} />
      ) : (
        <Notice>
          Scans need an engine:{' '}
          <Link href={at('/settings').path} className="link">
            see what to set
          </Link>
          . Until then, ask the assistants yourself and{' '}
          <Link href={`${at('/answers').path}?add=1`} className="link">
            paste their answers
          </Link>
          .
        </Notice>
      )}
    </>
  );
}

const promptKinds = { unbranded: 'Prompts without your name', branded: 'Prompts that name you', all: 'All prompts' };

export async function VisibilityFrame({
  params,
  searchParams,
  section,
  prompts,
  promptId,
  children,
}: Props): Promise<ReactNode> {
  const [{ siteId }, query] = await Promise.all([params, searchParams]);
  const [project, { data: topics }] = await Promise.all([load(getProject, { siteId }), load(listTopics, { siteId })]);
  const home = `/sites/${siteId}/visibility`;
  const lastDay = project.lastAnswerOn ?? today();
  const { start, end, engine, topicId } = query;
  const kind = query.prompts as ScopeInput['prompts'];
  const filters = promptId ? { engine, promptId } : { engine, topicId, prompts: kind ?? prompts };
  const scope = { siteId, ...(start && end ? { start, end } : daysEnding(lastDay, DEFAULT_DAYS)), ...filters };
  const address = { path: `${home}${section}${promptId ? `/${promptId}` : ''}`, query };
  const checked = await tryLoad(listAnswers, { ...scope, cursor: query.cursor, limit: 1 });
  if (checked instanceof Error) return <BadAddress message={checked.message} path={address.path} />;

  const at = (path: string): Address => ({ path: home + path, query: { start, end, engine, topicId, prompts: kind } });
  const view = { siteId, project, topics, scope, address, at };
  const kinds = Object.entries(promptKinds).toSorted(([a], [b]) => Number(b === prompts) - Number(a === prompts));
  return (
    <PageBody>
      <PageHeader
        title={siteViewTitle(`/visibility${section}`)}
        description={`What assistants say about ${project.brand}, and the traffic that it brings.`}
      />
      <Scanning {...view} />
      {prompts && project.lastAnswerOn && (
        <div role="group" aria-label="Filters" className="flex flex-wrap gap-2 print:hidden">
          <PeriodFilter address={address} period={scope} lastDay={lastDay} />
          <ChoiceFilter
            address={address}
            name="engine"
            options={[
              [undefined, 'All engines'],
              ...project.answeredEngines.map((name): [string, string] => [name, engineLabel(name)]),
            ]}
          />
          {!promptId && (
            <>
              <ChoiceFilter
                address={address}
                name="topicId"
                options={[[undefined, 'All topics'], ...topics.map(({ id, name }): [string, string] => [id, name])]}
              />
              <ChoiceFilter
                address={address}
                name="prompts"
                options={kinds.map(([value, label]) => [value === prompts ? undefined : value, label])}
              />
            </>
          )}
        </div>
      )}
      {children(view)}
    </PageBody>
  );
}

import type { Fall, FallEvidence } from '@/lib/advice/pure/falls/fall';
import { followUp, withoutEchoes } from '@/lib/advice/pure/falls/follow-up';
import { followUpVisits } from '@/lib/advice/pure/falls/visit-follow-up';
import type { Observation } from '@/lib/advice/pure/findings/finding';
import type { Filter } from '@/lib/analysis/filter';
import { comparisonBetween, samePeriod } from '@/lib/analysis/periods';
import { pageLabel, type Coverage } from '@/lib/analysis/report';
import { planReport, requestFor } from '@/lib/analysis/report-plan';
import { sum } from '@/lib/analysis/statistics';
import { diagnose, totalsWindow } from '@/lib/traffic/diagnosis/diagnose';
import { gatherEvidence, type SearchEvidence } from '@/lib/traffic/diagnosis/search-evidence';
import { changesByPlace } from '@/lib/traffic/diagnosis/segment-changes';
import { loadBreakdown } from '@/lib/traffic/filters/list-breakdown';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import type { BuiltReport } from '@/lib/traffic/reports/build-report';
import { loadFallEvidence } from './load-fall-evidence';

const MAIN_PAGE_SHARE = 0.25;

function mainPageOf({ pages, site }: SearchEvidence): FallEvidence['mainPage'] {
  const clicks = pages.map(({ current }) => current.clicks ?? 0);
  const most = clicks.reduce((a, b) => Math.max(a, b), 0);
  const [page, share] = [pages[clicks.indexOf(most)], most / sum(clicks)];
  return page && pages.length > 1 && share >= MAIN_PAGE_SHARE
    ? { id: page.id, label: pageLabel(page, site.host), share }
    : undefined;
}

/** The fall's scope as a filter, by which it is split into countries, devices and channels. */
function filterOf({ cluster, pageIds, termIds }: Fall, { report, pages }: BuiltReport): Filter | null {
  if (termIds) return null;
  if (cluster) return { ...report.filter, cluster };
  if (pageIds?.length !== 1) return { ...report.filter };
  const paths = pages
    .find(({ id }) => id === pageIds[0])!
    .spellings.map((path) => path.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return { ...report.filter, pageMatch: `^(${paths.join('|')})$` };
}

/**
 * Diagnoses each fall among the findings, over its own pages and days. `gathered` is the evidence at hand, the
 * report's first. `ofSite` is the diagnosis of the whole site, which is not made twice.
 */
export async function followUpFalls(
  observations: Observation[],
  built: BuiltReport,
  gathered: SearchEvidence[],
  ofSite: Diagnosis,
): Promise<Observation[]> {
  const [main] = gathered as [SearchEvidence];
  const { db, site, slices, clusters } = main;
  const isOf = ({ start, end, previous }: Coverage, other: Pick<Coverage, 'start' | 'end' | 'previous'>): boolean =>
    samePeriod({ start, end }, other) && (!previous || (!!other.previous && samePeriod(previous, other.previous)));
  const requestOf = (coverage: Coverage) =>
    requestFor(coverage, (coverage.previous && comparisonBetween(coverage, coverage.previous)) ?? 'previous');

  async function diagnosisOf({ fall, coverage }: Observation): Promise<Diagnosis> {
    const { pageIds, termIds } = fall!;
    if (!pageIds && !termIds && isOf(coverage, ofSite)) return ofSite;
    let evidence = gathered.find(({ plan }) => {
      const window = totalsWindow(plan, { pageIds, termIds });
      return window?.previous && isOf(coverage, { ...window.period, previous: window.previous.period });
    });
    if (!evidence) {
      evidence = await gatherEvidence({ db, site, slices, clusters, plan: planReport(slices, requestOf(coverage))! });
      gathered.push(evidence);
    }
    return diagnose(evidence, { pageIds, termIds });
  }

  const needExport = new Set<Observation>();
  async function followed(observation: Observation): Promise<Observation> {
    const { fall, coverage } = observation;
    if (!fall) return observation;
    const filter = filterOf(fall, built);
    if (fall.metric !== 'clicks' && fall.metric !== 'position') {
      const own = fall.pageIds && new Set(fall.pageIds);
      const { rows } = await loadBreakdown(db, site, 'channel', filter!, requestOf(coverage));
      const pages = built.pages.filter(({ id }) => !own || own.has(id));
      return followUpVisits(observation, fall.metric, { siteHost: site.host, pages, channels: rows });
    }
    const diagnosis = await diagnosisOf(observation);
    if (!diagnosis.previous) return observation;
    const isPlaced = diagnosis.verdict !== 'real' || !filter || diagnosis.devices.length > 0;
    const places = isPlaced ? {} : await changesByPlace(db, site, filter, diagnosis, requestOf(coverage).comparison!);
    const evidence = await loadFallEvidence(db, site, { ...diagnosis, ...places });
    const done = followUp(observation, { ...evidence, mainPage: fall.pageIds ? undefined : mainPageOf(main) });
    if (diagnosis.level === 'total' && diagnosis.verdict === 'real' && done.action) needExport.add(done);
    return done;
  }

  const all: Observation[] = [];
  for (const observation of observations) all.push(await followed(observation));
  return withoutEchoes(all, needExport);
}

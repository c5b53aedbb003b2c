import { sumKnown } from '@/lib/analysis/statistics';
import type { Note } from '@/lib/analysis/notes';
import { pageFinder } from '@/lib/analysis/page-finder';
import { parametersOf } from '@/lib/analysis/parameters';
import { parsePageAddress, splitSpelling } from '@/lib/analysis/urls';
import type { SiteTraffic } from '@/lib/traffic/pure/suggestions/traffic';
import { hostOf } from '../crawl/addresses';
import type { CrawledPage, CrawlState, UncheckedReason } from '../crawl/types';
import { settleCauses } from './causes';
import { checkDuplicates } from './check-duplicates';
import { checkHreflang } from './check-hreflang';
import { checkLinks } from './check-links';
import { checkPage } from './check-page';
import { checkReach } from './check-reach';
import { checkReferences } from './check-references';
import { checkRobots } from './check-robots';
import { checkIds, checks, severities, type CheckId, type Finding, type Severity } from './checks';
import { compareAudits, type EarlierAudit } from './compare-audits';
import { SiteGraph } from './site-graph';
import { surveySite, type Standings } from './standings';
import { suggestLinks, type LinkSuggestion } from './suggest-links';

export interface StoredProblem extends Finding {
  severity: Severity;
  /** Of the page, in the audit's metric. Null where that is unknown. */
  traffic: number | null;
}

export interface UncheckedPage {
  url: string;
  reason: UncheckedReason | 'left_site';
  detail: string;
  traffic: number | null;
}

export interface AuditResult {
  startUrl: string;
  pagesChecked: number;
  traffic: Pick<SiteTraffic, 'metric' | 'period'> | null;
  /** One for each page, the most traffic at stake first. Those with one cause are joined when they are listed. */
  problems: StoredProblem[];
  unchecked: UncheckedPage[];
  links: LinkSuggestion[];
  /** Against the audit of the same address before this one. */
  since: { at: string; fixed: number; added: number } | null;
  notes: Note[];
  /** Absent from audits of an earlier release, which kept no text or links either. */
  standings?: Standings;
  /** The checks that were run. */
  looked?: CheckId[];
}

function trafficFinder(
  graph: SiteGraph,
  traffic: SiteTraffic | null,
  siteHost: string,
): (url: string) => number | null {
  const findPage = pageFinder(traffic?.pages ?? []);
  function trafficAt(url: string): number | undefined {
    const address = { ...parsePageAddress(url, siteHost)!, host: siteHost };
    const page = graph.identityOf(url).startsWith('/') ? findPage(address) : undefined;
    // A page's figures belong to its plain address, not to a sorted or tagged copy of it.
    const isCopy =
      parametersOf(address.suffix).length > parametersOf(splitSpelling(page?.spellings[0] ?? '')[1]).length;
    return isCopy ? undefined : page?.traffic;
  }
  const byUrl = new Map(graph.pages.map(({ url }) => [url, trafficAt(url)]));
  return (url) => byUrl.get(url) ?? null;
}

function uncheckedOf({ url, visit }: CrawledPage, graph: SiteGraph, host: string): Omit<UncheckedPage, 'traffic'> | [] {
  if (visit?.outcome === 'unchecked') return { url, reason: visit.reason, detail: visit.detail };
  const leaves = visit?.outcome === 'redirect' && !graph.find(visit.to) && hostOf(visit.to) !== host;
  return leaves
    ? {
        url,
        reason: 'left_site',
        detail: `It redirects to ${visit.to}, which is outside the site and was not requested.`,
      }
    : [];
}

/** From a finished crawl to its problems, ranked. */
export async function buildAudit(
  pages: CrawledPage[],
  state: CrawlState,
  context: { siteHost: string; traffic: SiteTraffic | null; earlier?: EarlierAudit; outsideLinks: boolean },
): Promise<AuditResult> {
  const { siteHost, traffic, earlier, outsideLinks } = context;
  const graph = new SiteGraph(pages, [state.scope.host, siteHost], state.probes);
  const trafficOf = trafficFinder(graph, traffic, siteHost);
  const isWanted = ({ url, inSitemap, ordinal }: CrawledPage): boolean =>
    ordinal === 0 || inSitemap || Boolean(trafficOf(url));
  const survey = await surveySite(graph, trafficOf);
  const { standings } = survey;
  const robots = await checkRobots(pages, state, isWanted);
  const reach = checkReach(graph, standings, state, isWanted);
  const references = checkReferences(graph, { host: state.scope.host, outsideLinks });
  const findings = [
    ...[...graph.read, ...graph.shells].flatMap((page) => checkPage(page, graph, isWanted(page))),
    ...checkDuplicates(graph, survey),
    ...checkLinks(graph, trafficOf),
    ...checkHreflang(graph),
    ...[robots, reach, references].flatMap((checked) => checked.findings),
  ];
  const skipped = { broken_outside_link: !outsideLinks, orphan_page: reach.notes.length > 0 };
  const looked = checkIds.filter((check) => !skipped[check as keyof typeof skipped]);

  const closedToAssistants = new Map(
    robots.unanswerable.filter(trafficOf).map((url) => [graph.identityOf(url), trafficOf(url)]),
  );
  const byTraffic = (a: { traffic: number | null }, b: { traffic: number | null }): number =>
    (b.traffic ?? 0) - (a.traffic ?? 0);
  const problems = settleCauses(findings, graph)
    .map((finding) => ({
      severity: checks[finding.check].severity,
      ...finding,
      traffic:
        finding.check === 'ai_crawlers_blocked' ? sumKnown([...closedToAssistants.values()]) : trafficOf(finding.url),
    }))
    .sort(
      (a, b) =>
        byTraffic(a, b) ||
        severities.indexOf(a.severity) - severities.indexOf(b.severity) ||
        checkIds.indexOf(a.check) - checkIds.indexOf(b.check),
    );
  const noTraffic: Note = {
    code: 'no_traffic',
    message: 'The site has no figures by page yet, so problems are ranked by severity alone.',
  };
  return {
    startUrl: state.startUrl,
    pagesChecked: graph.read.length,
    traffic: traffic && { metric: traffic.metric, period: traffic.period },
    problems,
    unchecked: pages
      .flatMap((page) => uncheckedOf(page, graph, state.scope.host))
      .map((page) => ({ ...page, traffic: trafficOf(page.url) }))
      .sort(byTraffic),
    links: await suggestLinks(graph, standings, trafficOf),
    standings,
    since: earlier ? compareAudits(earlier, { problems, looked }, graph) : null,
    looked,
    notes: [...state.notes, ...reach.notes, ...references.notes, ...(traffic ? [] : [noTraffic])],
  };
}

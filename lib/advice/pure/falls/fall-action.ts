import { formatPeriod } from '@/lib/analysis/format';
import { searchConsoleUrl, type ConsoleView } from '@/lib/analysis/search-console-link';
import { isFeed, isOfGoogleWeb } from '@/lib/analysis/surfaces';
import { indexCauses } from '@/lib/health/pure/index-status/causes';
import type { Cause } from '@/lib/traffic/pure/diagnosis/causes';
import type { Loss } from '@/lib/traffic/pure/diagnosis/losses';
import type { PageChange } from '@/lib/traffic/pure/watched';
import { name, percent, phrase, position, type Phrase } from '../findings/phrase';
import { clicksLost, hardestHit, pageName, type FallEvidence, type KnownPage, type Step } from './fall';
import { dayOf, quoted } from './fall-details';

/** A page with less of the fall than this cannot be its reason, whatever is wrong with it. */
const MIN_BLAME = 0.15;

const editsBehind: Partial<Record<Cause, PageChange['field'][]>> = {
  ranking: ['text', 'title', 'h1'],
  lost_queries: ['text', 'title', 'h1'],
  ctr: ['title', 'description'],
};

function consoleLink({ site, diagnosis }: FallEvidence, view: Omit<ConsoleView, 'period'>): Step['link'] {
  if (!isOfGoogleWeb(diagnosis.surfaces)) return undefined;
  const url = searchConsoleUrl(site, { period: diagnosis, previous: diagnosis.previous, ...view });
  return { label: 'Open in Search Console', url };
}

export function exportStep(evidence: FallEvidence): Step {
  const { diagnosis, mainPage } = evidence;
  const first = mainPage
    ? phrase` Look first at ${pageName(mainPage)}, which has ${percent(mainPage.share, 'clicks', { evidence: { view: 'pages' } })} of the clicks in your export.`
    : [];
  return {
    action: phrase`In Search Console, compare ${name(formatPeriod(diagnosis))} with ${name(formatPeriod(diagnosis.previous!))} and import that export: it shows which pages and queries lost.${first}`,
    link: consoleLink(evidence, {}),
  };
}

/** Google's verdict counts only while it is newer than the page's last change, which may have been the repair. */
function indexStep(page: KnownPage): Step | null {
  const { verdict, changes } = page;
  if (!verdict || verdict.isIndexed) return null;
  const seenBy = verdict.lastCrawledAt ?? verdict.checkedAt;
  const link = verdict.inspectionLink ? { label: 'Inspect in Search Console', url: verdict.inspectionLink } : undefined;
  const hasChangedSince = changes?.some(({ seenAt }) => seenAt.slice(0, 10) > seenBy.slice(0, 10));
  const action = hasChangedSince
    ? phrase`Test the live ${pageName(page)} in Search Console and request indexing: Google left it out, and it has changed since Google last read it.`
    : phrase`Get ${pageName(page)} back into Google’s index. ${indexCauses[verdict.cause].advice}`;
  return { action, link, page: page.label };
}

function editStep(page: KnownPage, cause: Cause, end: string): Step | null {
  const edit = page.changes?.find(
    ({ field, seenAt }) => editsBehind[cause]?.includes(field) && seenAt.slice(0, 10) <= end,
  );
  if (!edit) return null;
  const action =
    edit.field === 'text'
      ? phrase`Compare ${pageName(page)} with its text before ${dayOf(edit)}, and put back what searchers came for.`
      : phrase`Try the earlier ${edit.field === 'h1' ? 'main heading' : edit.field} of ${pageName(page)} again, ${quoted(edit.before)}: it was changed on ${dayOf(edit)}.`;
  return { action, page: page.label };
}

function slip({ before, now }: Loss): Phrase {
  return before.position !== null && now?.position && now.position > before.position
    ? phrase`slipped from position ${position(before.position, { role: 'previous' })} to ${position(now.position)}`
    : phrase`lost its place`;
}

function ctrFall({ before, now }: Loss): Phrase {
  const rate = (own: Loss['before']): number => own.clicks / Math.max(own.impressions, own.clicks, 1);
  return phrase`its CTR fell from ${percent(rate(before), 'ctr', { role: 'previous' })} to ${percent(now ? rate(now) : 0, 'ctr')}`;
}

function stepOnQuery(evidence: FallEvidence, loss: Loss, page: KnownPage | undefined): Step {
  const { countries, devices } = evidence.diagnosis;
  const hit = [hardestHit(countries), hardestHit(devices)].flatMap((one) => one?.name ?? []);
  const search = phrase`Search for “${name(loss.name)}”${hit.length > 0 ? phrase` (${name(hit.join(', '))})` : []}`;
  const subject = page ? [pageName(page)] : phrase`your page`;
  const shared = { page: page?.label, link: consoleLink(evidence, { query: loss.name, breakdown: 'page' }) };
  if (loss.cause === 'demand') {
    const url = `https://trends.google.com/trends/explore?${new URLSearchParams({ date: 'today 5-y', q: loss.name })}`;
    return {
      action: phrase`Leave ${subject} as it is: it kept its place for “${name(loss.name)}”, which fewer people searched for. See in Google Trends whether that interest returns each year.`,
      link: { label: 'Open in Google Trends', url },
      page: page?.label,
    };
  }
  if (loss.cause === 'ctr')
    return {
      action: phrase`${search}: ${subject} still ranks, but ${ctrFall(loss)}. Rewrite its title only if the result reads worse than those beside it; new ads or an AI Overview above it are not the page’s fault.`,
      ...shared,
    };
  if (!loss.now)
    return {
      action: phrase`${search}, for which ${subject} no longer shows. Check that the page still answers it, in its title and near the top.`,
      ...shared,
    };
  return {
    action: phrase`${search}, for which ${subject} ${slip(loss)}, and add to the page what the results now above it answer.`,
    ...shared,
  };
}

function queryStep(evidence: FallEvidence, loss: Loss, page: KnownPage | undefined): Step {
  const step = stepOnQuery(evidence, loss, page);
  const probable = page ? undefined : evidence.pages.get(loss.probablePageId ?? '');
  if (!probable) return step;
  return { ...step, action: phrase`${step.action} The page is probably ${pageName(probable)}.`, page: probable.label };
}

function pageStep(evidence: FallEvidence, loss: Loss, page: KnownPage): Step {
  const subject = pageName(page);
  const link = consoleLink(evidence, { page });
  if (!loss.now) {
    const action = page.verdict?.isIndexed
      ? phrase`Find the queries that ${subject} had, in Search Console, and check that it still answers them: it is indexed, but no longer shown.`
      : phrase`Open ${subject}, which Google no longer shows. If it was not taken down on purpose, inspect its address in Search Console.`;
    return { action, link, page: page.label };
  }
  const symptom = {
    ranking: phrase`It ${slip(loss)}, and they will tell for which searches.`,
    ctr: phrase`It still ranks but ${ctrFall(loss)}, and they will tell on which results.`,
    demand: phrase`It is shown less often, and they will tell whether it lost some or fewer people search.`,
  }[loss.cause as string];
  return {
    action: phrase`Before you change ${subject}, compare its queries in Search Console. ${symptom ?? 'No page lost more.'}`,
    link,
    page: page.label,
  };
}

function stepForCause(evidence: FallEvidence, cause: Cause): Step {
  const { diagnosis, pages } = evidence;
  const { losses, change, end } = diagnosis;
  const blamed = losses.pages.filter((loss) => clicksLost(loss) >= -change! * MIN_BLAME);
  const unindexed = blamed.flatMap(({ id }) => indexStep(pages.get(id)!) ?? []);
  if (unindexed[0]) return unindexed[0];

  const ofCause = (all: Loss[]): Loss | undefined => all.find((loss) => loss.cause === cause);
  const query = ofCause(losses.queries);
  const pageLoss = ofCause(losses.pages) ?? losses.pages[0];
  const page = pages.get((query ? query.pageId : pageLoss?.id) ?? '');
  const edited = page && editStep(page, cause, end);
  if (edited) return edited;
  if (query) return queryStep(evidence, query, page);
  if (page) return pageStep(evidence, pageLoss!, page);
  return losses.queries[0] ? queryStep(evidence, losses.queries[0], undefined) : exportStep(evidence);
}

/** The one action that fits the diagnosis. Null where nothing needs doing. */
export function fallAction(evidence: FallEvidence): Step | null {
  const { diagnosis, pages } = evidence;
  const { verdict, primaryCause, level, course, change, surfaces } = diagnosis;
  if (verdict === 'unfinished') return { action: phrase`Export again in a few days before acting on this.` };
  if (verdict === 'reporting_fault')
    return { action: phrase`Go by clicks for these periods, not by impressions or position.` };
  if (verdict === 'tracking') return { action: phrase`Check the GA4 tag and the consent banner.` };
  const moved = verdict === 'moved_urls' && [...pages.values()].find(({ movedTo }) => movedTo);
  if (moved)
    return {
      action: phrase`Check that ${pageName(moved)} redirects permanently to ${name(moved.movedTo!)}, and the other old addresses to theirs. Then join them under Clusters → Moved pages.`,
      page: moved.label,
    };
  if (verdict !== 'real' || change! >= 0 || course === 'over' || course === 'after_peak' || surfaces?.some(isFeed))
    return null;
  return level === 'total' ? exportStep(evidence) : stepForCause(evidence, primaryCause as Cause);
}

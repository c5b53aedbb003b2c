import type { ConversionRow, Report } from '@/lib/analysis/report';
import type { Observation } from './finding';
import { amount, count, joined, movement, name, percent, phrase, type Phrase } from './phrase';
import { shiftOf } from '@/lib/traffic/pure/shift';
import { against, during } from './period-phrases';

const NAMED_SOURCES = 3;
const MAX_CONVERSION_PAGES = 5;
const MIN_SESSIONS_FOR_RATE = 30;
const HIGH_BOUNCE = 0.6;

export function aiReferrals({ totals, assistants, coverage: parts }: Report): Observation[] {
  const coverage = parts.referrals;
  if (!coverage || totals.aiSessions === null) return [];
  const shared = {
    kind: 'ai_referrals',
    section: 'aiReferrals',
    evidence: { view: 'referrals' },
    coverage,
    weight: totals.aiReferralShare ?? 0,
  } as const;
  const caveat = 'Apps often hide where a visit came from, so the true figure may be higher.';
  if (totals.aiSessions === 0) {
    return [
      {
        ...shared,
        title: phrase`No visits from AI assistants were recorded`,
        facts: phrase`GA4 shows none ${during(coverage)}. ${caveat}`,
      },
    ];
  }

  const shift = shiftOf(totals, 'aiSessions');
  const leaders = assistants.filter((row) => row.sessions).slice(0, NAMED_SOURCES);
  const counts = leaders.map(
    (row) => phrase`${name(row.name)} sent ${count(row.sessions!, 'aiSessions', { subject: row.name })}`,
  );
  const split = counts.length === 1 ? phrase`All came from ${name(leaders[0]!.name)}` : joined(counts);
  const level = shift
    ? phrase`Sessions from AI assistants ${movement(shift, 'aiSessions')}, ${against(coverage)}.`
    : phrase`AI assistants sent ${amount(totals.aiSessions, 'aiSessions')} ${during(coverage)}.`;
  const trend = shift?.isSolid && (shift.difference > 0 ? 'growing' : 'shrinking');
  return [
    {
      ...shared,
      title: trend
        ? phrase`Traffic from AI assistants is ${trend}`
        : phrase`${name(leaders[0]?.name ?? 'An assistant')} leads among AI assistants`,
      facts: phrase`${level} That is ${percent(totals.aiReferralShare ?? 0, 'aiReferralShare')} of sessions. ${split}. ${caveat}`,
    },
  ];
}

function conversionFacts(row: ConversionRow): Phrase {
  const views = shiftOf(row, 'views');
  const viewsLevel = row.views === null ? [] : phrase`It had ${amount(row.views, 'views')}. `;
  const reach = views ? phrase`Its views ${movement(views, 'views')}. ` : viewsLevel;
  const bounce =
    row.bounceRate !== null && (row.sessions ?? 0) >= MIN_SESSIONS_FOR_RATE
      ? phrase`, with a bounce rate of ${percent(row.bounceRate, 'bounceRate')}`
      : [];
  const landings = !row.sessions
    ? []
    : phrase`It was the landing page of ${amount(row.sessions, 'sessions')}${bounce}. `;
  const top = row.sources.filter((source) => source.sessions).slice(0, NAMED_SOURCES);
  const sources =
    top.length > 0
      ? phrase`Of those, ${joined(top.map((source) => phrase`${name(source.name)} sent ${count(source.sessions!, 'sessions', { subject: source.name })}`))}. `
      : [];
  const search = !row.clicks ? [] : phrase`Google Search brought it ${amount(row.clicks, 'clicks')}.`;
  const facts = [...reach, ...landings, ...sources, ...search];
  return facts.length > 0 ? facts : phrase`Google Search brought it no clicks.`;
}

export function conversionFindings({ conversionPages, coverage: parts }: Report): Observation[] {
  const coverage = parts.pageViews ?? parts.pageSessions ?? parts.pageSearch;
  if (!coverage) return [];
  const byTraffic = conversionPages.toSorted((a, b) => (b.views ?? b.clicks ?? 0) - (a.views ?? a.clicks ?? 0));
  return byTraffic.slice(0, MAX_CONVERSION_PAGES).map((row) => {
    const shared = {
      kind: 'conversion_page',
      section: 'conversions',
      evidence: { view: 'conversions' },
      coverage,
      weight: 0,
    } as const;
    if (row.pageIds.length === 0) {
      const action = phrase`Check ${name(row.path)} in the site’s settings against the page’s real address.`;
      return {
        ...shared,
        title: [name(row.path)],
        facts: phrase`No traffic to this page appears in the data.`,
        action,
      };
    }
    const bounces = (row.bounceRate ?? 0) >= HIGH_BOUNCE && (row.sessions ?? 0) >= MIN_SESSIONS_FOR_RATE;
    const action = bounces
      ? phrase`Most people who land on ${name(row.path)} leave without engaging. Make the offer and the next step plain at the top.`
      : undefined;
    const evidence = row.pageIds.length === 1 ? ({ view: 'page', pageId: row.pageIds[0]! } as const) : shared.evidence;
    return { ...shared, title: [name(row.path)], facts: conversionFacts(row), action, evidence };
  });
}

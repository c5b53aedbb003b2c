import { formatCount } from '@/lib/analysis/format';
import type { Note } from '@/lib/analysis/notes';
import { hasAny, keyFields } from '@/lib/data/reader/fields';
import type { Row, Table } from '@/lib/data/reader/types';
import type { Fact, Use, Verdict } from './write';

/** Dimensions of an event rather than of a session: one session shows under several of their values. */
const WITHIN_SESSION = ['title', 'page', 'eventName'] as const;

const visits = ({ sessions, engagedSessions, keyEvents, revenue }: Row): Fact => ({
  sessions,
  engagedSessions,
  keyEvents,
  revenue,
});

function sourceOf({ sourceMedium, source, medium }: Row): string | undefined {
  return sourceMedium ?? (source && medium ? `${source} / ${medium}` : source);
}

function onHost({ hostname }: Row, address = ''): string {
  return hostname && !hostname.startsWith('(') && address.startsWith('/') ? `https://${hostname}${address}` : address;
}

/** A row without a page is stored under its host's home page, so that it is left out with that host. */
function hostOf(row: Row): Fact {
  const page = onHost(row, '/');
  return page === '/' ? {} : { page };
}

function landingsUse({ columns }: Table): Use {
  const toFact = (row: Row): Fact => ({ ...visits(row), page: onHost(row, row.landingPage), term: sourceOf(row) });
  if (!hasAny(columns, ...WITHIN_SESSION)) return { dataset: 'analyticsLandings', toFact };
  const sessionKeys = keyFields.filter((field) => !WITHIN_SESSION.some((within) => within === field));
  const message =
    'The GA4 report repeats a session under every page it viewed, so each landing page keeps its largest row. Sessions may be a little low.';
  return {
    dataset: 'analyticsLandings',
    toFact,
    repeatKey: (row) => [row.period?.start, ...sessionKeys.map((field) => row[field])].join('\0'),
    notes: [{ code: 'sessions_repeat', message }],
  };
}

function pagesUse({ columns }: Table): Use {
  if (hasAny(columns, 'page')) {
    return {
      dataset: 'analyticsPages',
      toFact: (row) => ({
        page: onHost(row, row.page),
        views: row.views,
        keyEvents: row.keyEvents,
        revenue: row.revenue,
      }),
    };
  }
  const message = 'The GA4 report has no page paths, so views are counted under the page where each visit began.';
  return {
    dataset: 'analyticsPages',
    toFact: (row) => ({ page: onHost(row, row.landingPage), views: row.views }),
    isSummed: true,
    notes: [{ code: 'views_by_landing', message }],
  };
}

function differsFromStated({ statedTotals, totals }: Table): Note[] {
  if (!statedTotals?.sessions || statedTotals.sessions === totals.sessions) return [];
  const message = `The rows of the GA4 report add up to ${formatCount(totals.sessions ?? null)} sessions, while its own total says ${formatCount(statedTotals.sessions)}. GA4 estimates each figure separately.`;
  return [{ code: 'rows_differ_from_total', message }];
}

/** Site totals come from a total row, or from a table that lists every session once. */
function siteUse(table: Table): Use | null {
  const { columns, statedTotals, grain, kind } = table;
  const use: Use = {
    dataset: 'analyticsSite',
    toFact: (row) => ({ ...visits(row), ...hostOf(row), views: row.views }),
  };
  const message = 'GA4 site totals come from a report that may not list every visit, so they are lower bounds.';
  const lowerBound = { isSummed: true, notes: [{ code: 'lower_bound' as const, message }] };
  const isByHost = kind === 'analyticsSite' && hasAny(columns, 'hostname');
  // An exploration does not say whether it was filtered, so its total yields to any other.
  if (statedTotals && !grain && !isByHost) return { ...use, ...lowerBound, onlyRow: statedTotals };
  if (kind !== 'analyticsSite') return null;
  // Channels and devices are few enough to be listed in full. Countries or campaigns may be the top ones only.
  const isComplete = keyFields.every((field) => field === 'channel' || field === 'device' || !hasAny(columns, field));
  return isComplete ? { ...use, notes: differsFromStated(table) } : { ...use, ...lowerBound };
}

function whyUnused({ columns }: Table): string {
  if (hasAny(columns, 'dateComparison')) return 'It compares two periods row by row. Export each period by itself.';
  if (!hasAny(columns, 'views', 'sessions')) return 'It has no views or sessions.';
  if (hasAny(columns, 'page'))
    return 'Its sessions count under every page they viewed. Export views by page, or sessions by landing page.';
  return hasAny(columns, 'title')
    ? 'It names pages by title alone. Export the report with "Page path" as its first column.'
    : 'It is split by event, and one session has many events.';
}

export function analyticsUses(table: Table): Verdict {
  const { columns, kind } = table;
  if (kind === 'analyticsOther') return whyUnused(table);
  const hasSessions = hasAny(columns, 'sessions');
  const uses: (Use | null | false)[] = [
    hasAny(columns, 'views') && hasAny(columns, 'page', 'landingPage') && pagesUse(table),
    hasSessions && hasAny(columns, 'landingPage') && landingsUse(table),
    kind === 'analyticsSources' && {
      dataset: 'analyticsSources',
      toFact: (row) => ({ ...visits(row), ...hostOf(row), term: sourceOf(row) }),
    },
    siteUse(table),
  ];
  return uses.filter((use) => use !== false && use !== null);
}

import type { Note } from '@/lib/analysis/notes';
import { belongsTo, type SiteScope } from '@/lib/analysis/site-scope';
import { parsePageAddress } from '@/lib/analysis/urls';
import type { FactRow } from '@/lib/data/facts/fact-row';
import type { Report, ReportFilter, ReportRow } from '@/lib/services/google/analytics-data';
import { hostIn } from '../narrowing/analytics-narrowing';
import { landingOf, landingPlacer, type Landing } from '../narrowing/place-landings';

export const visitMetrics = ['sessions', 'engagedSessions', 'keyEvents', 'totalRevenue'];

/** A report by date, for the days in hand. It is narrowed to the site, unless it is given a filter of its own. */
export type AskByDay = (dimensions: string[], metrics: string[], filter?: ReportFilter) => Promise<Report>;

export const landingDimensions = ['landingPagePlusQueryString', 'sessionSource', 'sessionMedium'];

const sessionStarts: ReportFilter = {
  filter: { fieldName: 'eventName', stringFilter: { matchType: 'EXACT', value: 'session_start' } },
};

export const unplacedVisits: Note = {
  code: 'unplaced_visits',
  message:
    'Some visits passed between hosts that share a landing path, and GA4 does not say to which they, their key events or their revenue belong. They count in totals, but for no page.',
};

/** `(not set)` and `(other)` stay as they are, and so belong to no page. */
export function addressOf(hostName: string | undefined, path = ''): string {
  return hostIn(hostName) && path.startsWith('/') ? `https://${hostName}${path}` : path;
}

/** `hosts` are those of the property on which a visit to the site can have begun. With one, nothing need be asked. */
export async function placeLandings(
  ask: AskByDay,
  scope: SiteScope,
  hosts: string[],
  views: Report,
  split: string[],
): Promise<(row: ReportRow) => (Partial<FactRow> & Pick<Landing, 'isInDoubt'>)[]> {
  let place = ({ values }: ReportRow): Landing[] => [landingOf(hosts[0] ?? '', values)];
  if (hosts.length > 1) {
    const [starts, visits] = await Promise.all([
      ask([...landingDimensions, ...split, 'hostName'], ['sessions'], sessionStarts),
      ask([...landingDimensions, ...split, 'hostName'], visitMetrics),
    ]);
    place = landingPlacer(scope, { starts: starts.rows, visits: visits.rows, views: views.rows });
  }

  /** A visit can reach a folder from the rest of its host. It is then the site's, but its landing page is not. */
  function ownPage(host: string | null, path: string): string | null {
    const page = host === null ? '' : addressOf(host, path);
    const address = parsePageAddress(page, scope.host);
    return address && belongsTo(scope, address) ? page : null;
  }

  return (row) => {
    const [, path = '', source, medium] = row.keys;
    const term = `${source || '(not set)'} / ${medium || '(not set)'}`;
    const landings = path.startsWith('/') ? place(row) : [landingOf(null, row.values)];
    return landings.map(({ host, ...figures }) => ({ page: ownPage(host, path), term, ...figures }));
  };
}

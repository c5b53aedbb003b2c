import { comparePairs, type Compared } from '@/lib/analysis/figures';
import { pageLabel, type PageSums } from '@/lib/analysis/report';
import { shiftOf, type Shift } from '@/lib/traffic/pure/shift';
import type { Observation } from '../findings/finding';
import { amount, joined, movement, name, phrase, type Phrase } from '../findings/phrase';
import { pageName, type Fall } from './fall';

type VisitMetric = Exclude<Fall['metric'], 'clicks' | 'position'>;

const NAMED = 3;

function losers<Row>(
  rows: Row[],
  figuresOf: (row: Row) => Compared,
  metric: VisitMetric,
): { row: Row; shift: Shift }[] {
  return rows
    .flatMap((row) => {
      const shift = shiftOf(figuresOf(row), metric);
      return shift && shift.difference <= -1 ? { row, shift } : [];
    })
    .sort((a, b) => a.shift.difference - b.shift.difference)
    .slice(0, NAMED);
}

/** A fall in GA4's figures, completed by the pages and channels that lost. */
export function followUpVisits(
  observation: Observation,
  metric: VisitMetric,
  { siteHost, pages, channels }: { siteHost: string; pages: PageSums[]; channels: (Compared & { name: string })[] },
): Observation {
  const lostPages = losers(pages, (page) => comparePairs([page]), metric);
  const lostChannels = losers(channels, (channel) => channel, metric);
  const named = (page: PageSums): Phrase => [pageName({ id: page.id, label: pageLabel(page, siteHost) })];
  const size = ({ difference }: Shift): Phrase => amount(Math.round(difference), metric, { role: 'change' });
  const line = (lead: string, parts: Phrase[]): Phrase[] =>
    parts.length > 0 ? [phrase`${lead} that lost most: ${joined(parts)}.`] : [];
  const details = [
    ...line(
      'Channels',
      lostChannels.map(({ row, shift }) => phrase`${name(row.name)} (${size(shift)})`),
    ),
    ...line('Pages', pages.length > 1 ? lostPages.map(({ row, shift }) => phrase`${named(row)} (${size(shift)})`) : []),
  ];

  const [page, channel] = [lostPages[0]?.row, lostChannels[0]];
  const visits = page && shiftOf(comparePairs([page]), 'sessions');
  const hasVisitors = metric === 'keyEvents' && !(visits?.isSolid && visits.change <= lostPages[0]!.shift.change / 2);
  const start = page ? phrase`Start on ${named(page)} and go` : phrase`Go`;
  const action = hasVisitors
    ? phrase`${start} through to the form or checkout yourself, then confirm that the key event reaches GA4.`
    : channel
      ? phrase`Find out what stopped in ${name(channel.row.name)}, whose ${metric === 'keyEvents' ? 'key events' : metric} ${movement(channel.shift, metric)}${page ? phrase`, starting with the links and campaigns that lead to ${named(page)}` : []}.`
      : page
        ? phrase`Open ${named(page)}, which lost most. If it loads and carries the GA4 tag, look up its sources in GA4 to see which one stopped.`
        : phrase`Import GA4’s Landing page and Traffic acquisition reports for both periods: they show which pages and channels lost.`;
  return { ...observation, details, action, page: page && pageLabel(page, siteHost) };
}

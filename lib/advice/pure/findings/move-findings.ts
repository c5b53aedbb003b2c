import { comparePairs } from '@/lib/analysis/figures';
import { listOf } from '@/lib/analysis/format';
import { lengthInDays } from '@/lib/analysis/periods';
import { pageLabel, type PageSums } from '@/lib/analysis/report';
import { assignPages } from '@/lib/analysis/roll-up';
import { sum } from '@/lib/analysis/statistics';
import { isFeed } from '@/lib/analysis/surfaces';
import type { Move } from '@/lib/traffic/pure/diagnosis/moved-pages';
import { shiftOf } from '@/lib/traffic/pure/shift';
import { pageName } from '../falls/fall';
import type { FindingsInput, Observation } from './finding';
import { amount, joined, movement, name, percent, phrase, type Phrase } from './phrase';

const MOVES_NAMED = 3;
const MIN_GONE = 0.4;
/** Of all pages' clicks. */
const MIN_STAKE = 0.02;
/** What a missing redirect would put at risk, as a share of the pages' clicks. */
const AT_RISK = 0.1;

/** These pages with both addresses of each that moved, so that a move is neither a loss nor a gain. */
export function withMoves(pages: PageSums[], moves: Move[]): PageSums[] {
  if (moves.length === 0) return pages;
  const own = new Set(pages);
  return [...new Set([...pages, ...moves.flatMap(({ from, to }) => (own.has(from) || own.has(to) ? [from, to] : []))])];
}

/** The folder that holds all of these pages, as a pattern. */
function patternFor(pages: PageSums[], siteHost: string): string | null {
  const labels = pages.map((page) => pageLabel(page, siteHost).replace(/\/$/, ''));
  let folder = labels[0]!;
  do folder = folder.replace(/[^/]*\/?$/, '');
  while (folder.length > 1 && !labels.every((label) => label.startsWith(folder)));
  return folder.length > 1 ? `${folder}*` : null;
}

function clusterStep({ report, moves, site }: FindingsInput): Phrase {
  const [left, joinedTo] = (['from', 'to'] as const).map(
    (side) =>
      assignPages(
        moves.map((move) => move[side]),
        report.clusters,
      ).members,
  );
  const outdated = report.clusters.flatMap(({ name: title }, index) => {
    const [had, has] = [new Set(left![index]), new Set(joinedTo![index])];
    const heirs = moves.filter(({ from, to }) => had.has(from) && !has.has(to)).map(({ to }) => to);
    return heirs.length > 0 ? { title, heirs } : [];
  });
  if (outdated.length === 0)
    return phrase` Then join old to new under Clusters → Moved pages, so that their history carries over.`;
  const pattern = outdated.length === 1 && patternFor(outdated[0]!.heirs, site.host);
  const titles = name(listOf(outdated.slice(0, MOVES_NAMED).map(({ title }) => title)));
  return phrase` Then update the pattern of the cluster ${titles}, which misses the new addresses: ${pattern ? phrase`add ${name(pattern)}, or ` : []}join old to new under Clusters → Moved pages.`;
}

export function moveFindings(input: FindingsInput): Observation[] {
  const { report, pages, site } = input;
  const clicksBefore = ({ from }: Move): number => from.previous.clicks ?? 0;
  const moves = input.moves.toSorted((a, b) => clicksBefore(b) - clicksBefore(a));
  const both = shiftOf(comparePairs([...new Set(moves.flatMap(({ from, to }) => [from, to]))]), 'clicks');
  const coverage = report.coverage.pageSearch;
  const all = shiftOf(comparePairs(pages), 'clicks')?.baseline;
  if (!moves[0] || !both || !coverage || !all || both.baseline < all * MIN_STAKE) return [];
  const named = (page: PageSums): Phrase => [pageName({ id: page.id, label: pageLabel(page, site.host) })];
  const pairs = moves.slice(0, MOVES_NAMED).map(({ from, to }) => phrase`${named(from)} to ${named(to)}`);
  const isOne = moves.length === 1;
  return [
    {
      kind: 'pages_moved',
      section: 'pulse',
      title: isOne ? phrase`A page has moved` : phrase`Pages have moved`,
      facts: phrase`${amount(moves.length, 'pages')} moved${moves.length > MOVES_NAMED ? ', among them' : ':'} ${joined(pairs)}. With old and new addresses together, clicks ${movement(both, 'clicks')}.`,
      meaning:
        both.baseline >= all * 0.2
          ? phrase`${amount(moves.length, 'pages')} moved to ${isOne ? 'a new address' : 'new addresses'}.`
          : undefined,
      action: phrase`Check that ${named(moves[0].from)} redirects permanently to ${named(moves[0].to)}${isOne ? '' : ', and the others likewise'}.${clusterStep(input)}`,
      page: pageLabel(moves[0].from, site.host),
      worth: (both.baseline * AT_RISK * 30.4) / lengthInDays(coverage),
      evidence: { view: 'pages' },
      coverage,
      weight: 3.4,
    },
  ];
}

/** A relaunch between two exports: the pages that earned the clicks are not in the later one. */
export function goneFindings({ report, pages, site, gonePageIds }: FindingsInput): Observation[] {
  const clicksOf = ({ current }: PageSums): number => current.clicks ?? 0;
  const gone = pages.filter(({ id }) => gonePageIds.has(id)).sort((a, b) => clicksOf(b) - clicksOf(a));
  const [share, coverage] = [sum(gone.map(clicksOf)) / sum(pages.map(clicksOf)), report.coverage.pageSearch];
  if (!gone[0] || !coverage || !(share >= MIN_GONE) || report.surfaces?.some(isFeed)) return [];
  const named = gone
    .slice(0, MOVES_NAMED)
    .map((page) => [pageName({ id: page.id, label: pageLabel(page, site.host) })]);
  return [
    {
      kind: 'pages_gone',
      section: 'redFlags',
      priority: 'P1',
      title: phrase`Pages that earned much of the traffic no longer show`,
      facts: phrase`${amount(gone.length, 'pages')} with ${percent(share, 'clicks')} of this period’s clicks ${gone.length > 1 ? 'are' : 'is'} missing from the later data, as happens when a site changes its addresses.`,
      details: [phrase`The most clicked: ${joined(named)}.`],
      action: phrase`Open ${named[0]!}, and then the other old addresses. Each should redirect permanently to the page that replaced it.`,
      page: pageLabel(gone[0], site.host),
      evidence: { view: 'pages' },
      coverage,
      weight: share,
    },
  ];
}

import { formatDate, plural } from '@/lib/analysis/format';
import { daysEnding } from '@/lib/analysis/periods';
import { sum } from '@/lib/analysis/statistics';
import { addressLabel } from '@/lib/health/pure/watch/page-names';
import { verdictWords, type PageProblem, type ProblemKind } from '@/lib/health/pure/watch/problems';
import type { Finding } from './finding';
import { amount, name, phrase, type Name, type Phrase } from './phrase';

const PAGES_NAMED = 5;

interface Wording {
  /** After one page, and after several. */
  title: [one: string, many: string];
  fact: (cause: Name) => Phrase;
  outcome: string;
  undo: (page: Name, cause: Name) => Phrase;
}

const wordings: Record<ProblemKind, Wording> = {
  noindex: {
    title: ['says noindex', 'say noindex'],
    fact: (cause) => phrase`has ${cause}`,
    outcome: 'Google drops such a page when it next crawls it.',
    undo: (page, cause) => phrase`Remove the noindex from ${page}: it is in ${cause}.`,
  },
  blocked: {
    title: ['is blocked by robots.txt', 'are blocked by robots.txt'],
    fact: (cause) => phrase`is closed to Googlebot by robots.txt, ${cause}`,
    outcome: 'Google cannot read such a page, which then loses its description and its rankings.',
    undo: (page, cause) => phrase`Remove or narrow the rule in robots.txt that blocks ${page}: ${cause}.`,
  },
  gone: {
    title: ['is gone', 'are gone'],
    fact: (cause) => phrase`answers with ${cause}`,
    outcome: 'Google drops such a page when it next crawls it.',
    undo: (page, cause) =>
      phrase`Restore ${page}, which answers with ${cause}, or give it a permanent redirect to the page that replaced it.`,
  },
  failing: {
    title: ['keeps failing', 'keep failing'],
    fact: (cause) => phrase`has answered with ${cause} in run after run`,
    outcome: 'Google drops a page that fails for days.',
    undo: (page, cause) =>
      phrase`Mend what makes ${page} answer with ${cause}. If it loads for you, have your firewall let crawlers through.`,
  },
  redirected: {
    title: ['redirects to an unrelated page', 'redirect to an unrelated page'],
    fact: (cause) => phrase`redirects to ${cause}`,
    outcome: 'That is no new address of the same page, so Google is likely to treat it as gone.',
    undo: (page, cause) =>
      phrase`Remove the redirect from ${page} to ${cause}, or point it at the page that replaced it.`,
  },
  canonicalised: {
    title: ['names another page as its canonical', 'name another page as their canonical'],
    fact: (cause) => phrase`names ${cause} as its canonical`,
    outcome: 'That asks Google to show the other page in its place.',
    undo: (page, cause) => phrase`Point the canonical of ${page} at the page itself, in place of ${cause}.`,
  },
};

const robotsFailing: Wording = {
  title: ['cannot be crawled while robots.txt fails', 'cannot be crawled while robots.txt fails'],
  fact: (cause) => phrase`is closed to crawlers, since ${cause}`,
  outcome: 'Google stops crawling a site whose robots.txt fails.',
  undo: (page, cause) => phrase`Make robots.txt load again, so that Google can crawl ${page}: ${cause}.`,
};

const isRobotsFailing = ({ kind, cause }: PageProblem): boolean => kind === 'blocked' && cause.startsWith('robots.txt');

const dayOf = (moment: string): Name => name(formatDate(moment.slice(0, 10)));

function history({ since, lastFineAt }: PageProblem): Phrase {
  if (!lastFineAt) return phrase`It was so at the watch’s first reading, on ${dayOf(since)}.`;
  if (lastFineAt.slice(0, 10) === since.slice(0, 10))
    return phrase`The watch first saw this on ${dayOf(since)}; earlier that day it was not so.`;
  return phrase`The watch first saw this on ${dayOf(since)}; on ${dayOf(lastFineAt)} it was not so.`;
}

function findingOf(id: string, problems: PageProblem[], siteHost: string): Finding {
  const [first, ...others] = problems as [PageProblem, ...PageProblem[]];
  const { title, fact, outcome, undo } = isRobotsFailing(first) ? robotsFailing : wordings[first.kind];
  const labelOf = ({ url }: PageProblem): Name => name(addressLabel(url, siteHost));
  const [page, cause] = [labelOf(first), name(first.cause)];
  const more = name(plural(others.length, 'more page'));
  const traffic = sum(problems.map((problem) => problem.traffic));
  const stake =
    first.metric && traffic >= 1
      ? phrase` ${others.length > 0 ? 'Together these pages' : 'This page'} had about ${amount(Math.round(traffic), first.metric, { sense: 'usual' })} a month.`
      : [];
  const verdict = verdictWords(first);
  const unnamed = others.length - (PAGES_NAMED - 1);
  const link = first.verdict?.inspectionLink;
  return {
    id,
    kind: 'page_out_of_search',
    section: 'redFlags',
    priority: first.priority!,
    title: others.length > 0 ? phrase`${page} and ${more} ${title[1]}` : phrase`${page} ${title[0]}`,
    facts: phrase`${page} ${fact(cause)}. ${outcome} ${history(first)}${stake}`,
    details: [
      ...(verdict ? [phrase`${others.length > 0 ? phrase`${page}: ` : []}${name(verdict)}`] : []),
      ...others.slice(0, PAGES_NAMED - 1).map((other) => phrase`${labelOf(other)} ${fact(name(other.cause))}.`),
      ...(unnamed > 0 ? [phrase`The watch lists ${name(plural(unnamed, 'more page'))}.`] : []),
    ],
    action: phrase`${undo(page, cause)}${others.length > 0 && !isRobotsFailing(first) ? phrase` Do the same for ${more}.` : []} If this is meant, say so in the watch.`,
    ...(link && { link: { label: 'Inspect it in Search Console', url: link } }),
    worth: first.metric === 'clicks' ? traffic : undefined,
    page: page.text,
    ...(others.length > 0 && { isOfMany: true }),
    evidence: { view: 'watch' },
    coverage: { ...daysEnding(first.since.slice(0, 10), 1), previous: null, basis: 'whole', filter: '' },
    weight: traffic,
  };
}

/** One red flag for each way in which watched pages are kept out of search. `problems` come most traffic first. */
export function watchFindings(problems: PageProblem[], siteHost: string): Finding[] {
  const flagged = problems.filter(({ priority, isIntended }) => priority && !isIntended);
  const idOf = (problem: PageProblem): string =>
    `watch-${isRobotsFailing(problem) ? 'robots' : problem.kind}-${problem.priority!.toLowerCase()}`;
  return [...Map.groupBy(flagged, idOf)]
    .map(([id, alike]) => findingOf(id, alike, siteHost))
    .sort((a, b) => a.priority!.localeCompare(b.priority!) || b.weight - a.weight);
}

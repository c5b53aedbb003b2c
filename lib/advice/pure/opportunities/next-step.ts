import { formatDate } from '@/lib/analysis/format';
import { addDays, lengthInDays } from '@/lib/analysis/periods';
import { searchConsoleUrl, type ConsoleView, type OutsideLink } from '@/lib/analysis/search-console-link';
import type { PageOpportunity } from '@/lib/traffic/pure/opportunities/group-by-page';
import type { Decay, Rival } from '@/lib/traffic/pure/opportunities/opportunity';
import { wordsMissing, type SiteWords } from '@/lib/traffic/pure/opportunities/site-words';
import { joined, name, phrase, type Phrase } from '../findings/phrase';
import type { AdviceContext, PageKnowledge } from './evidence';

export interface NextStep {
  /** What the action follows from. `unknown` means that it is the step that would tell more. */
  basis: 'title' | 'text' | 'description' | 'links' | 'split' | 'status' | 'results' | 'unknown';
  action?: Phrase;
  link?: OutsideLink;
}

type Placed = PageOpportunity & { page: NonNullable<PageOpportunity['page']> };

const MAX_LINKS = 3;
const QUERIES_COVERED = 5;
/** A lesser query shapes a title only if it is seen at least this much, against the leading one. */
const MIN_SHARE_OF_LEADER = 0.5;

export const quoted = (text: string): Phrase => phrase`“${name(text)}”`;

function inConsole({ site, period }: AdviceContext, view: Omit<ConsoleView, 'period'>): OutsideLink {
  return { label: 'Open in Search Console', url: searchConsoleUrl(site, { period, ...view }) };
}

function inGoogle(query: string): OutsideLink {
  return { label: 'The results on Google', url: `https://www.google.com/search?${new URLSearchParams({ q: query })}` };
}

function mendTitle({ page, queries }: Placed, { title }: PageKnowledge, words: SiteWords): NextStep | undefined {
  const leading = queries.filter(({ impressions }) => impressions >= queries[0]!.impressions * MIN_SHARE_OF_LEADER);
  for (const { query } of leading.slice(0, 3)) {
    if (!title)
      return {
        basis: 'title',
        action: phrase`Give ${name(page.label)} a title that says ${quoted(query)}. It has none.`,
      };
    const missing = wordsMissing(query, title, words);
    if (missing.length === 0) continue;
    const isWhole = missing.length === query.split(/\s+/).length;
    const sought = isWhole ? [] : phrase`, and people search for ${quoted(query)}`;
    const added = isWhole ? quoted(query) : joined(missing.map(quoted));
    return {
      basis: 'title',
      action: phrase`Work ${added} into the title of ${name(page.label)}. It reads ${quoted(title)}${sought}.`,
    };
  }
}

function addLinks({ page, queries }: Placed, { unlinkedFrom }: PageKnowledge): NextStep | undefined {
  const from = unlinkedFrom.get(queries[0]?.query ?? '')?.slice(0, MAX_LINKS) ?? [];
  if (from.length === 0) return undefined;
  const which = from.length > 1 ? 'They mention' : 'It mentions';
  return {
    basis: 'links',
    action: phrase`Link to ${name(page.label)} from ${joined(from.map((label) => [name(label)]))}. ${which} ${quoted(queries[0]!.query)} without linking to it.`,
  };
}

function coverQuery(
  { page, queries }: Placed,
  { title, h1, text }: PageKnowledge,
  words: SiteWords,
): NextStep | undefined {
  if (!text) return undefined;
  for (const { query } of queries.slice(0, QUERIES_COVERED)) {
    const missing = wordsMissing(query, `${title} ${h1} ${text}`, words).filter(({ length }) => length > 3);
    if (missing.length > 0)
      return {
        basis: 'text',
        action: phrase`Answer ${quoted(query)} in the text of ${name(page.label)}, which never says ${joined(missing.map(quoted))}.`,
      };
  }
}

function rankHigher(group: Placed, context: AdviceContext): NextStep {
  const [{ query }, label, known] = [group.queries[0]!, name(group.page.label), context.known.get(group.page.id)];
  if (!known && group.isPageGuessed)
    return {
      basis: 'unknown',
      action: phrase`The page shown for ${quoted(query)} is probably ${label}. Confirm that in Search Console. If it offers what they ask for, check that its title and main heading say those words.`,
      link: inConsole(context, { query }),
    };
  if (!known)
    return {
      basis: 'unknown',
      action: phrase`Check that the title and main heading of ${label} say ${quoted(query)}. After an audit, Pagetide can name the words and links that the page lacks.`,
      link: inConsole(context, { page: group.page }),
    };
  const step = stepForReadPage(group, known, context);
  if (!group.isPageGuessed || !step.action) return step;
  const action = phrase`${step.action} It is probably the page shown for ${quoted(query)}: confirm that first.`;
  return { ...step, action, link: inConsole(context, { query }) };
}

function stepForReadPage(group: Placed, known: PageKnowledge, context: AdviceContext): NextStep {
  const [{ query }, label] = [group.queries[0]!, name(group.page.label)];
  const step =
    mendTitle(group, known, context.words) ?? addLinks(group, known) ?? coverQuery(group, known, context.words);
  if (step) return step;
  if (known.h1 && wordsMissing(query, known.h1, context.words).length > 0)
    return {
      basis: 'title',
      action: phrase`Bring the main heading of ${label} in line with ${quoted(query)}, as its title is. It reads ${quoted(known.h1)}.`,
    };
  return {
    basis: 'results',
    action: phrase`The title of ${label} already says ${quoted(query)}, so leave it. Search for that, and note what the results above yours answer that the page does not.`,
    link: inGoogle(query),
  };
}

function winClicks(group: Placed, context: AdviceContext): NextStep {
  const [query, label, known] = [group.queries[0]?.query, name(group.page.label), context.known.get(group.page.id)];
  // A guess finds only the queries that echo the address, and those are seldom the ones that go unclicked.
  if (!query || group.isPageGuessed) {
    const title = known?.title ? phrase`its title, ${quoted(known.title)},` : phrase`its title`;

    return {
      basis: 'unknown',
      action: phrase`See in Search Console which searches show ${label} without a click. Rewrite ${title} only if the page has what those searchers want.`,
      link: inConsole(context, { page: group.page }),
    };
  }
  const step = known && mendTitle(group, known, context.words);
  if (step) return { ...step, link: inGoogle(query) };
  if (known && !known.description)
    return {
      basis: 'description',
      action: phrase`Write a description for ${label} that answers ${quoted(query)}. It has none, so Google picks its own text.`,
    };
  const title = known?.title ? phrase` It reads ${quoted(known.title)}.` : [];
  return {
    basis: 'results',
    action: phrase`Search for ${quoted(query)}, and compare the title of ${label} with the results around it.${title} Unless Google answers the search itself, add what sets the page apart from those.`,
    link: inGoogle(query),
  };
}

/** Sharing a query never proves that a page should go, so this advises no merge and no redirect. */
function settleSplit({ page, queries }: Placed, rivals: Rival[], context: AdviceContext): NextStep {
  const [{ query }, rival] = [queries[0]!, rivals.find(({ id }) => id !== page.id)!];
  const [title, kept, other] = [context.known.get(rival.id)?.title, name(page.label), name(rival.label)];
  const claims = title && wordsMissing(query, title, context.words).length === 0;
  const retitle = claims
    ? phrase` Give ${other} a title about its own subject: ${quoted(title)} claims the same search.`
    : [];
  return {
    basis: 'split',
    action: phrase`Link from ${other} to ${kept} with the words ${quoted(query)}, so that Google sees which of the two is meant.${retitle}`,
    link: inConsole(context, { query }),
  };
}

function winBack(group: Placed, row: Decay, context: AdviceContext): NextStep {
  const [label, known] = [name(group.page.label), context.known.get(group.page.id)];
  const previous = { start: addDays(row.earlierEnd, 1 - lengthInDays(context.period)), end: row.earlierEnd };
  const link = inConsole(context, { page: group.page, previous });
  if (known?.state === 'gone' || known?.state === 'hidden') {
    const [fault, mend] =
      known.state === 'gone'
        ? ['answered with an error', 'restore it']
        : ['was closed to Google by a noindex or a canonical', 'take that off'];
    return {
      basis: 'status',
      action: phrase`${label} ${fault} on ${name(formatDate(known.readAt.slice(0, 10)))}. Unless that is meant, ${mend}.`,
    };
  }
  if (row.hasVanished)
    return {
      basis: 'unknown',
      action: phrase`Inspect ${label} in Search Console, which says whether Google has dropped it and why.`,
      link,
    };
  if (row.fell === 'impressions') return { basis: 'unknown', link };
  const step = known && (mendTitle(group, known, context.words) ?? addLinks(group, known));
  if (step) return { ...step, link };
  const query = group.isPageGuessed ? undefined : group.queries[0]?.query;
  if (!query)
    return {
      basis: 'unknown',
      action: phrase`Compare the queries of ${label} in the two periods in Search Console, to see which of them lost the clicks.`,
      link,
    };
  const look =
    row.fell === 'position'
      ? phrase`which results have passed ${label}, and what they answer that it does not`
      : phrase`what now draws the clicks from ${label}, such as an answer or adverts above it`;
  return { basis: 'results', action: phrase`Search for ${quoted(query)}, and see ${look}.`, link: inGoogle(query) };
}

/** The one thing to do, from what is known of the page. */
export function nextStep(group: PageOpportunity, context: AdviceContext): NextStep {
  const [row, { page }] = [group.rows[0]!, group];
  if (!page) {
    const { query } = group.queries[0]!;
    return {
      basis: 'unknown',
      action: phrase`See in Search Console which page ranks for ${quoted(query)}, since this data does not say. If that page offers what they ask for, check that its title and main heading say those words; if not, leave it.`,
      link: inConsole(context, { query }),
    };
  }
  const placed = { ...group, page };
  switch (row.kind) {
    case 'striking_distance':
      return rankHigher(placed, context);
    case 'low_ctr':
      return winClicks(placed, context);
    case 'cannibalisation':
      return settleSplit(placed, row.pages, context);
    case 'decay':
      return winBack(placed, row, context);
  }
}

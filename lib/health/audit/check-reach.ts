import { plural } from '@/lib/analysis/format';
import type { Note } from '@/lib/analysis/notes';
import { MAX_DEPTH, VALUES_FOLLOWED } from '../crawl/traps';
import type { CrawledPage, CrawlState } from '../crawl/types';
import { topFolder } from './causes';
import type { Cause, Finding } from './checks';
import { homePages } from './click-depths';
import { PAGINATION } from './find-archives';
import type { SiteGraph } from './site-graph';
import type { Standings } from './standings';

const DEEPEST = 3;
/** With more of the site unread than this, a page's links may well be there. */
const UNREAD_SHARE = 0.2;

const depthCause: Cause = {
  key: 'menus',
  summary: 'The site’s menus do not lead near them, or are drawn by a script.',
  fix: 'Link to them from a menu or an overview page that is in the HTML.',
};

function folderCause(url: string): Cause {
  const folder = topFolder(url);
  return { key: folder, summary: `They lie ${folder === '/' ? 'at the top of the site' : `under ${folder}`}.` };
}

/** Pages that nothing links to, and pages that lie deep. `isWanted` says that a sitemap lists one, or it has traffic. */
export function checkReach(
  graph: SiteGraph,
  standings: Standings,
  { notes, scope }: CrawlState,
  isWanted: (page: CrawledPage) => boolean,
): { findings: Finding[]; notes: Note[] } {
  const pages = graph.distinct.filter(
    ({ ordinal }) => standings[ordinal]!.isIndexable && standings[ordinal]!.age !== 'old',
  );
  const deep = pages.flatMap(({ url, ordinal }): Finding | [] => {
    const { clickDepth, isArchive } = standings[ordinal]!;
    const evidence = `The shortest way to it from the first page takes ${clickDepth} clicks. Scripts were not run.`;
    return !isArchive && (clickDepth ?? 0) > DEEPEST ? { check: 'deep_page', url, evidence, cause: depthCause } : [];
  });

  // A page that robots.txt closes passes no link on to a search engine either.
  const unread = graph.pages.filter(({ visit }) => visit?.outcome === 'unchecked' && visit.reason !== 'robots');
  const hasTraps = notes.some(({ code }) => code === 'traps');
  // A filter that was not followed to its end hides no page, but the later pages of a list do.
  const isListCut =
    graph.pages.some(({ depth }) => depth >= MAX_DEPTH) ||
    graph.pages.filter(({ url }) => PAGINATION.test(url)).length >= VALUES_FOLLOWED;
  const isCut = graph.pages.some(({ visit }) => !visit) || (hasTraps && isListCut);
  if (isCut || unread.length > graph.read.length * UNREAD_SHARE || graph.pages[0]?.visit?.outcome !== 'page') {
    const message = 'Orphan pages were not looked for, since a link to one may be on a page that was not read.';
    return { findings: deep, notes: [{ code: 'not_checked', message }] };
  }
  const ends = graph.pages.map((page) => graph.destinationOf(page)?.ordinal);
  const linked = new Set(homePages(graph).map(({ ordinal }) => ends[ordinal]));
  for (const { ordinal, links } of graph.pages)
    for (const link of links) if (ends[link] !== ends[ordinal]) linked.add(ends[link]);

  const doubt = `Scripts were not run${unread.length > 0 ? `, and ${plural(unread.length, 'page')} could not be read` : ''}.`;
  const orphans = pages.flatMap(({ url, ordinal }): Finding | [] => {
    const known = standings[ordinal]!.addresses.map((address) => graph.pages[address]!).filter(isWanted);
    if (linked.has(ordinal) || known.length === 0) return [];
    const source = known.some(({ inSitemap }) => inSitemap) ? 'The sitemap lists it' : 'It has traffic';
    const evidence = `${source}, but no page${scope.folder ? ` under ${scope.folder}/` : ''} links to it. ${doubt}`;
    return { check: 'orphan_page', url, evidence, cause: folderCause(url) };
  });
  return { findings: [...orphans, ...deep], notes: [] };
}

import { withoutIndexFile } from '@/lib/analysis/page-identity';
import type { Cause, CheckId, Finding } from './checks';
import { examplesOf, shortAddress, type SiteGraph } from './site-graph';

/** A cause on this many pages is one problem. */
const SHARED_FROM = 5;

/** Each of these needs its own words on each page, so no one change mends many. */
const WRITTEN_BY_HAND: CheckId[] = [
  'title_length',
  'description_length',
  'duplicate_title',
  'duplicate_description',
  'near_duplicate',
];

export function topFolder(url: string): string {
  return /^\/[^/]+\/(?=.)/.exec(new URL(url).pathname)?.[0] ?? '/';
}

function pathChange(from: string, to: string): string | null {
  const bare = (path: string): string => path.replace(/\/$/, '');
  if (from === to) return null;
  if (bare(from) === bare(to)) return to.endsWith('/') ? 'a last slash is added' : 'the last slash is dropped';
  if (bare(withoutIndexFile(from)) === bare(withoutIndexFile(to))) return 'the index file’s name is added or dropped';
  const [before, after] = [from, to].map((path) => bare(path).replace(/\.(html?|php|aspx?)$/, ''));
  if (before === after) return 'the file ending is added or dropped';
  if (before!.toLowerCase() === after!.toLowerCase()) return 'the letter case changes';
  const [old, now] = [before!.split('/'), after!.split('/')];
  if (old.at(-1) !== now.at(-1)) return `they lead to ${to}`;
  while (old.length > 1 && now.length > 1 && old.at(-1) === now.at(-1)) for (const parts of [old, now]) parts.pop();
  return `${old.join('/')}/… becomes ${now.join('/')}/…`;
}

/** What changes between two addresses, in words that are the same for all that one rule changes. */
export function addressChange(fromUrl: string, toUrl: string): string {
  const [from, to] = [new URL(fromUrl), new URL(toUrl)];
  const changes = [
    from.protocol !== to.protocol && `${from.protocol.slice(0, -1)} becomes ${to.protocol.slice(0, -1)}`,
    from.host !== to.host && `${from.host} becomes ${to.host}`,
    pathChange(from.pathname, to.pathname),
  ];
  return changes.filter(Boolean).join(' and ') || 'the query string changes';
}

/** `subject` names the addresses that redirect, in the plural. */
export function redirectCause(subject: string, from: string, to: string, fix?: string): Cause {
  const change = addressChange(from, to);
  return { key: change, summary: `${subject} redirect in the same way: ${change}.`, fix };
}

/** A page's reference to something that fails. */
export interface FaultyUse {
  url: string;
  target: string;
  fault: string;
  /** Where many targets may fail for one reason. */
  cause?: Cause;
}

const pagesIn = (items: { url: string }[]): string[] => [...new Set(items.map(({ url }) => url))];

/** One finding for each page, and one more for each set of targets that many pages share, as a template's are. */
export function findingsOfUses(check: CheckId, uses: FaultyUse[], lead: string): Finding[] {
  const causeOf = new Map<FaultyUse, Cause>();
  for (const own of Map.groupBy(uses, ({ cause }) => cause?.key).values())
    if (own[0]!.cause && pagesIn(own).length >= SHARED_FROM) for (const use of own) causeOf.set(use, use.cause!);
  const byTarget = Map.groupBy(
    uses.filter((use) => !causeOf.has(use)),
    ({ target }) => target,
  );
  const shared = [...byTarget.values()].filter((own) => pagesIn(own).length >= SHARED_FROM);
  for (const together of Map.groupBy(shared, (own) => pagesIn(own).join(' ')).values()) {
    const key = together.map(([use]) => use!.target).sort()[0]!;
    const summary = `The same ${together.length > 1 ? 'addresses are' : 'address is'} at fault on each.`;
    for (const use of together.flat()) causeOf.set(use, { key, summary });
  }
  return [...Map.groupBy(uses, (use) => `${use.url} ${causeOf.get(use)?.key}`).values()].map((own) => {
    const { url } = own[0]!;
    const named = new Set(own.map(({ target, fault }) => `${shortAddress(target, url)} (${fault})`));
    return { check, url, evidence: `${lead} ${examplesOf([...named], 10)}.`, cause: causeOf.get(own[0]!) };
  });
}

/** A fault on most pages of the site, or of one of its folders, comes from their template. */
function withTemplateCause(alike: Finding[], readIn: Map<string, { url: string }[]>): Finding[] {
  const isOnMost = (own: Finding[], folder: string): boolean =>
    own.length >= SHARED_FROM && own.length * 2 >= pagesIn([...(readIn.get(folder) ?? []), ...own]).length;
  const groups = isOnMost(alike, '/') ? new Map([['/', alike]]) : Map.groupBy(alike, ({ url }) => topFolder(url));
  return [...groups].flatMap(([folder, own]) => {
    if (!isOnMost(own, folder)) return own;
    const where = folder === '/' ? '' : ` under ${folder}`;
    const suspect = /^(http_error|redirect_|sitemap_)/.test(own[0]!.check)
      ? 'a move or a server rule'
      : 'their template';
    const summary = `That is at least half of those${where || ' on the site'}, so suspect ${suspect}.`;
    return own.map((finding) => ({ ...finding, cause: { key: `${folder} ${finding.severity ?? ''}`, summary } }));
  });
}

/** Keeps the causes that enough pages share, and finds those of templates. */
export function settleCauses(findings: Finding[], graph: SiteGraph): Finding[] {
  const byCause = Map.groupBy(findings, ({ check, cause }) => `${check} ${cause?.key}`);
  const settled = [...byCause.values()].flatMap((own) =>
    own.length >= SHARED_FROM ? own : own.map((finding) => ({ ...finding, cause: undefined })),
  );
  const isOpen = ({ check, cause }: Finding): boolean => !cause && !WRITTEN_BY_HAND.includes(check);
  const readIn = Map.groupBy(graph.read, ({ url }) => topFolder(url)).set('/', graph.read);
  const open = Map.groupBy(settled.filter(isOpen), ({ check, severity }) => `${check} ${severity}`);
  return [
    ...settled.filter((finding) => !isOpen(finding)),
    ...[...open.values()].flatMap((alike) => withTemplateCause(alike, readIn)),
  ];
}

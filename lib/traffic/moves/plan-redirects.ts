import { z } from 'zod';
import { consistentRead, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { formatCount } from '@/lib/analysis/format';
import { LEFT_OUT, withoutIndexFile } from '@/lib/analysis/page-identity';
import { countsHost, scopeOf } from '@/lib/analysis/site-scope';
import { loadAddresses } from '@/lib/data/facts/stored-addresses';
import { AppError } from '@/lib/platform/errors';
import { requiredText } from '@/lib/platform/input';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { followRedirects, type Destination, type Located } from '@/lib/traffic/pure/moves/follow-redirects';
import type { Redirect, SkippedEntry } from '@/lib/traffic/pure/moves/redirect';
import { locatedText, type PageMove } from './addresses';
import { checkMoves, type Checked } from './check-moves';
import { readRedirects } from './read-redirects';

const MAX_LIST_LENGTH = 1_000_000;
/** Each expression is tried on each of the site's addresses. */
const MAX_TRIES = 10_000_000;
const MAX_LISTED = 200;

export const redirectList = requiredText(MAX_LIST_LENGTH);

export type ValidMove = Checked<{ from: Located; to: Located }> & { problem: null };

export interface MovesOutcome {
  count: number;
  /** The first 200. */
  moves: PageMove[];
  skippedCount: number;
  /** The first 200 lines that gave no move, with the reason. */
  skipped: SkippedEntry[];
}

export function outcomeOf(site: Site, moves: ValidMove[], skipped: SkippedEntry[]): MovesOutcome {
  return {
    count: moves.length,
    moves: moves
      .slice(0, MAX_LISTED)
      .map(({ from, to }) => ({ from: locatedText(from, site.host), to: locatedText(to, site.host) })),
    skippedCount: skipped.length,
    skipped: skipped.slice(0, MAX_LISTED),
  };
}

/** The addresses that a folder or an expression may cover. Those of a former domain are among them. */
async function loadCovered(db: Database, site: Site, redirects: Redirect[]): Promise<Located[]> {
  if (redirects.every(({ from }) => 'address' in from)) return [];
  const rows = (await loadAddresses(db, site)).filter(
    ({ readAs, movedTo }) => readAs === null || readAs === LEFT_OUT || movedTo !== null,
  );
  const expressions = redirects.filter(({ from }) => 'expression' in from).length;
  if (expressions * rows.length > MAX_TRIES) {
    const most = formatCount(Math.floor(MAX_TRIES / rows.length));
    throw new AppError(
      'too_large',
      `This list has ${formatCount(expressions)} wildcards or expressions. A site of this size takes ${most} at a time.`,
    );
  }
  return rows.map(({ host, path, suffix, withoutSlash }) => ({ host, path, suffix, trailingSlash: !withoutSlash }));
}

const isHome = (site: Site, { path, suffix }: Located): boolean =>
  !suffix && [scopeOf(site).folder, '/'].includes(withoutIndexFile(path));

/** The moves that a list of redirects amounts to, and its lines that give none. */
export async function planRedirects(
  db: Database,
  site: Site,
  list: string,
): Promise<{ moves: ValidMove[]; skipped: SkippedEntry[] }> {
  const read = readRedirects(list);
  const followed = followRedirects(read.redirects, await loadCovered(db, site, read.redirects), {
    host: site.host,
    countsHost: (host) => countsHost(scopeOf(site), host),
  });
  // Joined to it, a retired page would lend the home page its history and its clusters.
  const isRetired = ({ from, to }: Destination): boolean => isHome(site, to) && !isHome(site, from);
  const checked = await checkMoves(
    db,
    site,
    followed.destinations.filter((destination) => !isRetired(destination)),
  );
  const judged = [
    ...followed.destinations
      .filter(isRetired)
      .map((one) => ({ ...one, problem: 'It leads to the home page, so the page was retired rather than moved.' })),
    ...checked.map((one) =>
      one.problem === null && one.needsKnownTarget && one.toId === null
        ? { ...one, problem: 'Its rule would redirect the new address again.' }
        : one,
    ),
  ];
  const moves = judged.filter((one) => one.problem === null);
  const fruitful = new Set(moves.map(({ line }) => line));
  // A wildcard's line is reported once, and only if it joins nothing.
  const barren = new Map(
    judged.flatMap(({ line, text, problem }) =>
      problem === null || fruitful.has(line) ? [] : [[line, { line, text, reason: problem }] as const],
    ),
  );
  return { moves, skipped: [...read.skipped, ...followed.skipped, ...barren.values()].sort((a, b) => a.line - b.line) };
}

/** What joining this list would do. It stores nothing. */
export const previewMoves = siteVerb({
  access: 'read',
  input: z.object({ redirects: redirectList }),
  run: heavy('preview of moves', ({ redirects }, { site }): Promise<MovesOutcome> =>
    consistentRead(async (db) => {
      const { moves, skipped } = await planRedirects(db, site, redirects);
      return outcomeOf(site, moves, skipped);
    }),
  ),
});

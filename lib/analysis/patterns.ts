import { compileExpression, quoteExpression, type Expression } from './expressions';
import { normalized } from './normalized';
import { keepParameters, listedKind, namesPage } from './parameters';
import { parsePattern } from './pattern-text';
import { decodePath, parsePageAddress, splitSpelling } from './urls';

/** What patterns are matched against. */
export interface Addressed {
  host: string;
  spellings: string[];
  /** Other addresses that are read as this page, such as those that it moved from. */
  aliases?: Addressed[];
}

/** A URL or a bare path as patterns see it. What is neither matches nothing. */
export function addressed(address: string, siteHost: string): Addressed {
  const page = parsePageAddress(address, siteHost);
  if (!page) return { host: siteHost, spellings: [] };
  const suffix = keepParameters(page.suffix, (name) => namesPage(listedKind(name)));
  return { host: page.host, spellings: [page.path + (page.trailingSlash ? '/' : '') + suffix] };
}

/** The literal runs between stars. Splitting comes before decoding, so that `%2A` is a star and no wildcard. */
function literalsOf(pattern: string): string[] {
  return pattern.split('*').map(decodePath);
}

/** Taking the leftmost place of each literal never rules out a match, so nothing is ever tried twice. */
export function matchesAfterPrefix(literals: string[], text: string): boolean {
  let offset = literals[0]!.length;
  if (literals.length === 1) return offset === text.length;
  for (let index = 1; index < literals.length - 1; index++) {
    const found = text.indexOf(literals[index]!, offset);
    if (found < 0) return false;
    offset = found + literals[index]!.length;
  }
  const suffix = literals.at(-1)!;
  return text.length - suffix.length >= offset && text.endsWith(suffix);
}

/** Paths are stored decoded, so `%C3%A9` in an expression stands for its character, whatever that would mean to RE2. */
function pathExpression(source: string): Expression {
  const decoded = source.replace(/\\?((?:%[\da-f]{2})+)|\\./gi, (whole, escapes?: string) =>
    escapes ? quoteExpression(decodePath(escapes)) : whole,
  );
  return compileExpression(normalized(decoded, 'NFC'));
}

/** Why a pattern cannot be used, or null. */
export function patternProblem(pattern: string): string | null {
  const parts = parsePattern(pattern);
  if (!('expression' in parts)) return parts.path === '' ? 'needs a pattern after the !' : null;
  const expression = pathExpression(parts.expression);
  return 'problem' in expression ? `is not a valid RE2 expression: ${expression.problem}` : null;
}

/** `/item.php` covers `/item.php?id=4`. The home page does not cover `/?p=11` or `/#/plans`, which are whole sites. */
function withBarePaths(spellings: string[]): string[] {
  let paths = spellings;
  for (const path of spellings) {
    if (!path.includes('?') && !path.includes('#')) continue;
    const [bare] = splitSpelling(path);
    if (bare !== '/') paths = [...paths, bare];
  }
  return paths;
}

/** Answers with the indexes of the groups that match a page, each once, ascending. */
export type GroupMatcher = (page: Addressed) => number[];

/** Indexes patterns by the text before their first star, so that a page meets only those that could match it. */
function compileRules(groups: string[][], excludes: boolean): GroupMatcher | null {
  const rules = groups
    .flatMap((patterns, group) => patterns.map((pattern) => ({ group, ...parsePattern(pattern) })))
    .filter((rule) => rule.excludes === excludes);
  if (rules.length === 0) return null;
  const expressions = rules.flatMap((rule) => {
    const expression = 'expression' in rule ? pathExpression(rule.expression) : null;
    return expression && 'test' in expression ? { group: rule.group, test: expression.test } : [];
  });
  const globs = rules.flatMap((rule) =>
    'path' in rule ? { group: rule.group, host: rule.host?.split('*'), literals: literalsOf(rule.path) } : [],
  );
  const byPrefix = Map.groupBy(globs, ({ literals }) => literals[0]!);
  const byLength = [...Map.groupBy(byPrefix.keys(), ({ length }) => length)]
    .map(([length, prefixes]) => ({ length, only: prefixes.length === 1 ? prefixes[0] : undefined }))
    .sort((a, b) => a.length - b.length);

  // The call in which each group last matched.
  const matchedIn = new Float64Array(groups.length);
  let call = 0;

  const collect = (page: Addressed, matched: number[]): void => {
    for (const path of withBarePaths(page.spellings)) {
      for (const { length, only } of byLength) {
        if (length > path.length) break;
        // Cutting and hashing a prefix costs several times as much as comparing one.
        if (only !== undefined && !path.startsWith(only)) continue;
        for (const { group, host, literals } of byPrefix.get(only ?? path.slice(0, length)) ?? []) {
          if (matchedIn[group] === call || !matchesAfterPrefix(literals, path)) continue;
          if (host && !(page.host.startsWith(host[0]!) && matchesAfterPrefix(host, page.host))) continue;
          matchedIn[group] = call;
          matched.push(group);
        }
      }
    }
    for (const { group, test } of expressions) {
      if (matchedIn[group] === call || !page.spellings.some(test)) continue;
      matchedIn[group] = call;
      matched.push(group);
    }
  };

  return (page) => {
    const matched: number[] = [];
    call++;
    collect(page, matched);
    if (page.aliases) for (const alias of page.aliases) collect(alias, matched);
    return matched.length > 1 ? matched.sort((a, b) => a - b) : matched;
  };
}

/** A page is in a group if one of its patterns matches any of its addresses, and none of its exclusions does. */
export function compileGroups(groups: string[][]): GroupMatcher {
  const [includedIn, excludedFrom] = [compileRules(groups, false), compileRules(groups, true)];
  if (!includedIn || !excludedFrom) return includedIn ?? (() => []);
  return (page) => {
    const included = includedIn(page);
    const excluded = included.length > 0 ? excludedFrom(page) : [];
    return excluded.length > 0 ? included.filter((group) => !excluded.includes(group)) : included;
  };
}

export function compilePatterns(patterns: string[]): (page: Addressed) => boolean {
  const groupsOf = compileGroups([patterns]);
  return (page) => groupsOf(page).length > 0;
}

import { decodePath, splitOrigin, withoutQuery } from './urls';

/** What is stored for a typed pattern: the text itself, or the path of a pasted URL. */
export function cleanPattern(typed: string): string {
  const pattern = typed.trim();
  const origin = splitOrigin(pattern);
  return origin ? withoutQuery(origin.rest) || '/' : pattern;
}

/** The pattern that matches exactly this decoded text. */
export function literalPattern(text: string): string {
  return (decodePath(text) === text ? text : text.replaceAll('%', '%25')).replaceAll('*', '%2A');
}

/** The literal runs between stars. Splitting comes before decoding, so that `%2A` is a star and no wildcard. */
function literalsOf(pattern: string): string[] {
  return pattern.split('*').map(decodePath);
}

/** Taking the leftmost place of each literal never rules out a match, so nothing is ever tried twice. */
function matchesAfterPrefix(literals: string[], path: string): boolean {
  let offset = literals[0]!.length;
  for (let index = 1; index < literals.length - 1; index++) {
    const found = path.indexOf(literals[index]!, offset);
    if (found < 0) return false;
    offset = found + literals[index]!.length;
  }
  const suffix = literals.at(-1)!;
  return path.length - suffix.length >= offset && path.endsWith(suffix);
}

/** Answers with the indexes of the groups that match any of a page's spellings, each once, ascending. */
export type GroupMatcher = (spellings: string[]) => number[];

/** Indexes patterns by the text before their first star, so that a page meets only those that could match it. */
export function compileGroups(groups: string[][]): GroupMatcher {
  const compiled = groups.flatMap((patterns, group) =>
    patterns.map((pattern) => ({ group, literals: literalsOf(pattern) })),
  );
  const byPrefix = Map.groupBy(compiled, ({ literals }) => literals[0]!);
  const byLength = [...Map.groupBy(byPrefix.keys(), ({ length }) => length)]
    .map(([length, prefixes]) => ({ length, only: prefixes.length === 1 ? prefixes[0] : undefined }))
    .sort((a, b) => a.length - b.length);

  // The call in which each group last matched.
  const matchedIn = new Float64Array(groups.length);
  let call = 0;

  return (spellings) => {
    const matched: number[] = [];
    call++;
    for (const path of spellings) {
      for (const { length, only } of byLength) {
        if (length > path.length) break;
        // Cutting and hashing a prefix costs several times as much as comparing one.
        if (only !== undefined && !path.startsWith(only)) continue;
        for (const { group, literals } of byPrefix.get(only ?? path.slice(0, length)) ?? []) {
          if (matchedIn[group] === call) continue;
          if (!(literals.length === 1 ? length === path.length : matchesAfterPrefix(literals, path))) continue;
          matchedIn[group] = call;
          matched.push(group);
        }
      }
    }
    return matched.length > 1 ? matched.sort((a, b) => a - b) : matched;
  };
}

export function compilePatterns(patterns: string[]): (spellings: string[]) => boolean {
  const groupsOf = compileGroups([patterns]);
  return (spellings) => groupsOf(spellings).length > 0;
}

/** True for a pattern that matches every path there could be. */
export function isCatchAll(pattern: string): boolean {
  return /^\**\/?\*+$/.test(pattern);
}

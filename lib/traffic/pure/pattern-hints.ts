import { isCatchAll, parsePattern, writePattern } from '@/lib/analysis/pattern-text';
import { compilePatterns, type Addressed } from '@/lib/analysis/patterns';

export interface PatternHint {
  message: string;
  /** A changed pattern that does match. */
  fix: string | null;
}

function pathRepairs(pattern: string): PatternHint[] {
  const toggledSlash = pattern.endsWith('/') ? pattern.slice(0, -1) : `${pattern}/`;
  const rooted = pattern.startsWith('/') ? pattern : `/${pattern}`;
  return [
    {
      fix: pattern.replace(/^\^|\$$|\\/g, '').replace(/\.[*+]/g, '*'),
      message: 'Only * is special here. Regular expressions start with re:.',
    },
    {
      fix: pattern.replace(/[?#].*/, ''),
      message: 'Query strings and #fragments are dropped from addresses, unless they name a page.',
    },
    { fix: rooted, message: 'A pattern matches the whole path, which starts with a slash.' },
    {
      fix: toggledSlash,
      message: `The data spells this path ${pattern.endsWith('/') ? 'without' : 'with'} a trailing slash.`,
    },
    {
      fix: `${rooted.replace(/\/$/, '')}/*`,
      message: 'Without * a pattern matches one page only. Add /* for the pages below it.',
    },
    { fix: pattern.toLowerCase(), message: 'Upper and lower case differ in paths.' },
    { fix: rooted.replace(/\/?\*?$/, '*'), message: 'No page is in such a folder, but some paths start like this.' },
    {
      fix: `*${pattern.replace(/^\*|\*$/g, '')}*`,
      message: 'A pattern matches the whole path. This text appears only inside longer ones.',
    },
  ];
}

/** Text without a slash, or with a star in its host, is read as a path. */
function hostRepairs(pattern: string): PatternHint[] {
  const [, host, path = '/*'] = /^([^/]+\.[^/*]+)\*?(\/.*)?$/.exec(pattern) ?? [];
  if (!host) return [];
  const fix = writePattern({ excludes: false, host, path });
  return [{ fix, message: 'A host is followed by a path, and needs https:// before it if it has a *.' }];
}

function repairs(pattern: string): PatternHint[] {
  const parts = parsePattern(pattern);
  if ('expression' in parts)
    return [{ fix: `re:(?i)${parts.expression}`, message: 'Upper and lower case differ in paths.' }];
  const ofPath = pathRepairs(parts.path).filter(({ fix }) => fix && /[^/*]/.test(fix));
  if (parts.host) {
    return [
      ...ofPath.map(({ fix, message }) => ({ fix: writePattern({ ...parts, path: fix! }), message })),
      { fix: isCatchAll(parts.path) ? null : parts.path, message: 'Such pages are on another host.' },
    ];
  }
  const asExpression = { fix: `re:${pattern}`, message: 'Regular expressions start with re:.' };
  return [...hostRepairs(pattern), ...ofPath, ...(/[\^$|([\\]/.test(pattern) ? [asExpression] : [])];
}

/** Why a pattern may match none of the pages, found by trying the usual mistakes one by one. */
export function explainNoMatch(pattern: string, pages: Addressed[]): PatternHint {
  const matchesAny = (candidate: string, among: Addressed[]): boolean => among.some(compilePatterns([candidate]));
  const parts = parsePattern(pattern);
  if (parts.excludes) {
    const taken = writePattern({ ...parts, excludes: false });
    if (matchesAny(taken, pages)) return { fix: null, message: 'The other patterns match none of its pages.' };
    const { fix, message } = explainNoMatch(taken, pages);
    return { fix: fix && `!${fix}`, message };
  }
  const repair = repairs(pattern).find(({ fix }) => fix && fix !== pattern && matchesAny(fix, pages));
  if (repair) return repair;
  if ('expression' in parts)
    return { fix: null, message: 'An expression is searched for in the path, without the host.' };
  if (parts.host && !matchesAny(writePattern({ ...parts, path: '/*' }), pages))
    return { fix: null, message: `No page with traffic in this period is on ${parts.host}.` };
  const lowered = pages.map(({ host, spellings }) => ({
    host,
    spellings: spellings.map((path) => path.toLowerCase()),
  }));
  if (matchesAny(pattern.toLowerCase(), lowered))
    return { fix: null, message: 'Upper and lower case differ in paths, and the data uses other capitals.' };
  return {
    fix: null,
    message:
      'No page with traffic in this period has such a path. Check the spelling; an export may also cut off small pages.',
  };
}

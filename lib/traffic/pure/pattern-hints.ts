import { compilePatterns, type Addressed } from '@/lib/analysis/patterns';

export interface PatternHint {
  message: string;
  /** A changed pattern that does match. */
  fix: string | null;
}

function repairs(pattern: string): PatternHint[] {
  const toggledSlash = pattern.endsWith('/') ? pattern.slice(0, -1) : `${pattern}/`;
  const rooted = pattern.startsWith('/') ? pattern : `/${pattern}`;
  return [
    {
      fix: pattern.replace(/^\^|\$$|\\/g, '').replace(/\.[*+]/g, '*'),
      message: 'Patterns are not regular expressions: only * is special.',
    },
    {
      fix: pattern.replace(/[?#].*/, ''),
      message: 'Query strings and #fragments are dropped from addresses before matching.',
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

/** Why a pattern may match none of the pages, found by trying the usual mistakes one by one. */
export function explainNoMatch(pattern: string, pages: Addressed[]): PatternHint {
  const matchesAny = (candidate: string, among: Addressed[]): boolean => {
    const matches = compilePatterns([candidate]);
    return among.some(matches);
  };
  const repair = repairs(pattern).find(
    ({ fix }) => fix && fix !== pattern && /[^/*]/.test(fix) && matchesAny(fix, pages),
  );
  if (repair) return repair;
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

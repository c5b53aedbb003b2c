import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isCatchAll, literalPattern } from '@/lib/analysis/pattern-text';
import { compileGroups, compilePatterns } from '@/lib/analysis/patterns';
import { decodePath, parsePageAddress } from '@/lib/analysis/urls';
import { fuzz, pumped, spelled, testOptions } from './support';

const pieces =
  'https:// // / www. example.com xn-- . - : :443 @ [ ] ? # * \\ a % %2F %00 %25 %2A %C3 %A9 %ED%A0%80'.split(' ');
const openings = fc.constantFrom('', '/', 'https://', 'https://example.com/');

describe('the URL normaliser', testOptions, () => {
  it('gives any text a page that Postgres can store, or none', () =>
    fuzz(fc.tuple(openings, pumped(pieces, 200_000)), ([opening, rest]) => {
      const page = parsePageAddress(opening + spelled(rest), 'example.com');
      if (opening) expect(page).not.toBeNull();
      if (!page) return;
      const whole = page.host + page.path + page.suffix + page.fragment;
      expect(whole.isWellFormed() && !whole.includes('\0')).toBe(true);
      expect(page.path[0]).toBe('/');
    }));

  it('keeps every mark of a run that is too long to sort in one go', () => {
    const { path } = parsePageAddress(`/e\u0301/x${'\u0301\u0316'.repeat(400_000)}`, 'example.com');
    expect([path.slice(0, 4), path.length]).toEqual(['/\u00e9/x', 800_004]);
  });

  it('finds one page whatever the scheme, www, query and fragment', () =>
    fuzz(pumped(pieces, 2000), (rest) => {
      const path = `/${spelled(rest)}x`;
      const identity = (address) => ({ ...parsePageAddress(address, 'example.com'), suffix: '', fragment: '' });
      expect(identity(`HTTP://WWW.example.com:80${path}?a=1#b`)).toEqual(identity(path));
    }));
});

const pageAt = (path) => ({ host: 'example.com', spellings: [path] });

/** Tries every way to match, a character at a time. */
function matchesSlowly(pattern, path) {
  const [first, ...others] = pattern.split('*').map(decodePath);
  let ends = path.startsWith(first) ? [first.length] : [];
  for (const literal of others) {
    const from = ends[0] ?? Infinity;
    ends = [];
    for (let at = from; at <= path.length; at++) if (path.startsWith(literal, at)) ends.push(at + literal.length);
  }
  return ends.includes(path.length);
}

describe('the pattern matcher', testOptions, () => {
  const few = ['*', '*', 'a', 'a*', '/', 'ab', '%2A', '%61'];
  const groups = fc.array(fc.array(pumped(few, 1000), { maxLength: 3 }), { maxLength: 4 });

  it('agrees with a search of every possibility', () =>
    fuzz(fc.tuple(groups, pumped(few, 2000)), ([typed, address]) => {
      const patterns = typed.map((group) => group.map((pairs) => spelled(pairs).slice(0, 2000)));
      const path = decodePath(spelled(address));
      const expected = patterns.flatMap((group, index) => (group.some((one) => matchesSlowly(one, path)) ? index : []));
      expect(compileGroups(patterns)(pageAt(path))).toEqual(expected);
      for (const pattern of patterns.flat().filter(isCatchAll)) expect(matchesSlowly(pattern, `/${path}`)).toBe(true);
    }));

  it('can name any page, and no longer one', () =>
    fuzz(pumped(pieces, 2000), (rest) => {
      const path = decodePath(`/${spelled(rest)}`);
      const matches = compilePatterns([literalPattern(path)]);
      expect([matches(pageAt(path)), matches(pageAt(`${path}x`))]).toEqual([true, false]);
    }));
});

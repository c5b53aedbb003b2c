import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { explainNoMatch } from '@/lib/traffic/pure/pattern-hints';
import { cleanPattern, literalPattern } from '@/lib/analysis/pattern-text';
import { compileGroups, compilePatterns } from '@/lib/analysis/patterns';

const matches = (pattern, ...spellings) => compilePatterns([pattern])({ host: 'example.com', spellings });

describe('patterns', () => {
  it.each([
    ['/blog/*', '/blog/a/b', true],
    ['/blog/*', '/blogger', false],
    ['/blog/*', '/Blog/a', false],
    ['/plans/', '/plans/', true],
    ['/plans/', '/plans/pro', false],
    ['/*/pricing', '/product/pricing', true],
    ['/*/pricing', '/pricing', false],
    ['/a.b(c)+', '/aXb(c)+', false],
    ['/caf%C3%A9/*', '/café/menu', true],
    ['/a%2Ab', '/axb', false],
  ])('%s on %s is %s', (pattern, path, expected) => expect(matches(pattern, path)).toBe(expected));

  it('counts a page once per cluster, through any of its spellings', () => {
    expect(
      compileGroups([['/a/', '/a', '/a*'], ['/b'], ['/a/*']])({ host: 'example.com', spellings: ['/a', '/a/'] }),
    ).toEqual([0, 2]);
  });

  it('agrees with a regular expression', () => {
    const text = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 });
    fc.assert(
      fc.property(text('a', 'b', '/', '*'), text('a', 'b', '/'), (pattern, path) => {
        expect(matches(pattern, path)).toBe(new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(path));
      }),
      { numRuns: 3000 },
    );
  });

  it('ends on a pattern that would make a regular expression backtrack for ever', () => {
    expect(matches(`/${'a*'.repeat(900)}b`, `/${'a'.repeat(5000)}`)).toBe(false);
  });

  it('can name any stored path literally', () => {
    for (const path of ['/a*b', '/%41', '/50%', '/a%2Fb']) expect(matches(literalPattern(path), path)).toBe(true);
  });

  it('turns a pasted address into its path', () => {
    const typed = ['https://www.example.com/blog/*?utm=1', ' example.com/a ', 'https://example.com', '*.pdf'];
    expect(typed.map((one) => cleanPattern(one, { own: 'example.com', others: [] }))).toEqual([
      '/blog/*',
      '/a',
      '/',
      '*.pdf',
    ]);
  });
});

describe('explainNoMatch', () => {
  const pages = ['/blog/a', '/plans/', '/en/docs/b', '/News/c'].map((path) => ({
    host: 'example.com',
    spellings: [path],
  }));
  it.each([
    ['blog/*', '/blog/*', 'starts with a slash'],
    ['/plans', '/plans/', 'trailing slash'],
    ['/blog', '/blog/*', 'one page only'],
    ['^/blog/.*$', '/blog/*', 'regular expressions'],
    ['/blog/a?ref=x', '/blog/a', 'Query strings'],
    ['/docs/*', '*/docs/*', 'inside longer ones'],
    ['/news/*', null, 'lower case'],
    ['/shop/*', null, 'No page'],
  ])('%s', (pattern, fix, words) =>
    expect(explainNoMatch(pattern, pages)).toEqual({ fix, message: expect.stringContaining(words) }),
  );
});

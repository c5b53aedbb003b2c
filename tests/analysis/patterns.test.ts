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
      { numRuns: 3000, seed: 1 },
    );
  });

  it('ends on a pattern that would make a regular expression backtrack for ever', () => {
    expect(matches(`/${'a*'.repeat(900)}b`, `/${'a'.repeat(5000)}`)).toBe(false);
  });

  it('can name any stored path literally', () => {
    for (const path of ['/a*b', '/%41', '/50%', '/a%2Fb']) expect(matches(literalPattern(path), path)).toBe(true);
  });

  it.each([
    [['blog.example.com/*'], 'blog.example.com/tea', true],
    [['blog.example.com/*'], 'example.com/tea', false],
    [['example.com/*'], 'blog.example.com/tea', false],
    [['WWW.Example.com/*'], 'example.com/tea', true],
    [['bücher.example/*'], 'xn--bcher-kva.example/a', true],
    [['https://*.example.com/a'], 'de.example.com/a', true],
    [['https://*.example.com/a'], 'example.com/a', false],
    [['*.pdf'], 'example.com/a.pdf', true],
    [['/blog/*', '!/blog/tag/*'], 'example.com/blog/tag/tea', false],
    [['!/blog/tag/*', '/blog/*'], 'example.com/blog/tea', true],
    [['/*', '!docs.example.com/*'], 'docs.example.com/a', false],
    [['/*', '!re:\\d+$'], 'example.com/page/2', false],
    [['re:^/(en|de)/'], 'example.com/de/a', true],
    [['re:tea'], 'tea.example.com/a', false],
    [['re:^/caf%C3%A9%28'], 'example.com/café(1)', true],
    [['re:^/cafe\u0301'], 'example.com/café', true],
    [['/?p=*'], 'example.com/?p=11', true],
    [['/#/docs/*'], 'example.com/#/docs/a', true],
    [['/'], 'example.com/?p=11', false],
    [['/'], 'example.com/#/plans', false],
    [['*.php'], 'example.com/item.php?id=4', true],
  ])('%j on %s is %s', (patterns, address, expected) => {
    const [, host, path] = /^([^/]+)(.*)/.exec(address);
    expect(compilePatterns(patterns)({ host, spellings: [path] })).toBe(expected);
  });

  it('keeps an exclusion to its own group, and follows a page to its other addresses', () => {
    const page = {
      host: 'example.com',
      spellings: ['/guides/a'],
      aliases: [{ host: 'old.example.com', spellings: ['/a'] }],
    };
    expect(
      compileGroups([['/*', '!/guides/*'], ['/guides/*'], ['old.example.com/*'], ['old.example.com/guides/*']])(page),
    ).toEqual([1, 2]);
  });

  it('ends on an expression that would backtrack for ever', () => {
    expect(matches('re:^/(a+)+$', `/${'a'.repeat(5000)}b`)).toBe(false);
  });

  it.each([
    ['https://blog.example.com/*', 'blog.example.com/*'],
    ['https://Blog.example.com', 'blog.example.com/'],
    ['! https://blog.example.com/a?utm_source=x', '!blog.example.com/a'],
    ['https://shop.example/a', 'shop.example/a'],
    ['https://example.com/a', '/a'],
    ['example.com/a', 'example.com/a'],
    ['https://example.com/*', 'example.com/*'],
    ['https://staging.invalid/a', '/a'],
    ['https://*.example.com/a', 'https://*.example.com/a'],
    ['https://example.com/?p=11&utm_source=x#top', '/?p=11'],
    ['https://example.com/?product=tea', '/?product=tea'],
    ['https://example.com/shop?colour=red&size=9', '/shop?size=9'],
    ['https://example.com/shop?colour=*', '/shop?colour=*'],
    ['https://blog.example.com/#/plans/', 'blog.example.com/#/plans'],
    ['re:https://a.b/c?', 're:https://a.b/c?'],
    ['*.example.com/shop/*', 'https://*.example.com/shop/*'],
    ['!Help.example.com', '!help.example.com/*'],
    ['www.example.com', 'example.com/*'],
    ['*example.com*', '*example.com*'],
    ['sitemap.xml', 'sitemap.xml'],
  ])('stores %s as %s on a site with several hosts', (typed, stored) => {
    const hosts = { own: 'example.com', others: ['shop.example'], parameters: new Map([['size', true]]) };
    expect([cleanPattern(typed, hosts), cleanPattern(stored, hosts)]).toEqual([stored, stored]);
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
    ['^/blog/.*$', '/blog/*', 'Regular expressions'],
    ['/(blog|plans)/', 're:/(blog|plans)/', 'start with re:'],
    ['re:^/news', 're:(?i)^/news', 'lower case'],
    ['example.com', 'example.com/*', 'followed by a path'],
    ['*.com/*', 'https://*.com/*', 'needs https://'],
    ['example.com/plans', 'example.com/plans/', 'trailing slash'],
    ['shop.example.com/blog/*', '/blog/*', 'another host'],
    ['shop.example.com/*', null, 'is on shop.example.com'],
    ['!/plans', '!/plans/', 'trailing slash'],
    ['!/plans/', null, 'other patterns'],
    ['/blog/a?ref=x', '/blog/a', 'Query strings'],
    ['/docs/*', '*/docs/*', 'inside longer ones'],
    ['/news/*', null, 'lower case'],
    ['/shop/*', null, 'No page'],
  ])('%s', (pattern, fix, words) =>
    expect(explainNoMatch(pattern, pages)).toEqual({ fix, message: expect.stringContaining(words) }),
  );
});

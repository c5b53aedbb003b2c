import { describe, expect, it } from 'vitest';
import { isScopeFilter } from '@/lib/analysis/scope-filters';
import { belongsTo, judgeHost, scopeKey, scopeOf } from '@/lib/analysis/site-scope';
import { parsePageAddress } from '@/lib/analysis/urls';

const site = (url, choices = {}) => ({
  url,
  host: parsePageAddress(url, '').host,
  includedHosts: [],
  excludedHosts: [],
  ...choices,
});

describe('a site’s scope', () => {
  it.each([
    ['https://example.com', 'https://blog.example.com/a', true],
    ['https://example.com', 'https://notexample.com/a', false],
    ['https://blog.example.com', 'https://example.com/a', false],
    ['https://blog.example.com', 'https://de.blog.example.com/a', true],
    ['https://example.com/de/', '/de', true],
    ['https://example.com/de', '/DE/tee', true],
    ['https://example.com/de/', '/design', false],
    ['https://example.com/de/', 'https://shop.example.com/de/a', false],
    ['https://example.com/caf%C3%A9/', '/café/menu', true],
    ['https://example.com/index.html', '/pricing', true],
    ['http://localhost:3000', 'http://localhost:3000/a', true],
    ['https://shop.vercel.app', 'https://shop.vercel.app/a', true],
  ])('of %s takes %s: %s', (url, address, expected) => {
    const scope = scopeOf(site(url));
    expect(belongsTo(scope, parsePageAddress(address, scope.host))).toBe(expected);
  });

  it.each([
    ['localhost:3000', 'local'],
    ['192.168.1.20', 'local'],
    ['example.test', 'local'],
    ['example-git-main-team.vercel.app', 'preview'],
    ['staging2.example.com', 'preview'],
    ['pr-41.app.example.com', 'preview'],
    ['example.com:8443', 'preview'],
    ['www-example-com.translate.goog', 'proxy'],
    ['dev.example.com', 'subdomain'],
    ['previews-of-films.example.com', 'subdomain'],
    ['example.org', 'other'],
  ])('knows %s as %s', (host, verdict) => expect(judgeHost(scopeOf(site('https://example.com')), host)).toBe(verdict));

  it('follows the user’s choices, in any order', () => {
    const choices = { includedHosts: ['example.org', 'staging.example.com'], excludedHosts: ['app.example.com'] };
    const scope = scopeOf(site('https://example.com', choices));
    expect(['staging.example.com', 'app.example.com'].map((host) => belongsTo(scope, { host, path: '/' }))).toEqual([
      true,
      false,
    ]);
    const reordered = { ...choices, includedHosts: choices.includedHosts.toReversed() };
    expect(scopeKey(site('https://example.com', reordered))).toBe(scopeKey(site('https://example.com/', choices)));
    expect(scopeKey(site('https://example.com'))).not.toBe(scopeKey(site('https://example.com', choices)));
  });

  it.each([
    ['https://example.com/blog/', 'searchSite', 'Page: +/blog/', true],
    ['https://example.com/blog/', 'searchSite', 'Seite: +https://www.example.com/blog', true],
    ['https://blog.example.com', 'searchSite', 'Page: +blog.example.com', true],
    ['https://blog.example.com', 'analyticsSources', 'Hostname exactly matches blog.example.com', true],
    ['https://example.com', 'searchSite', 'Query: +example.com', false],
    ['https://example.com/blog/', 'searchSite', 'Page: +/blog/tea/', false],
    ['https://example.com/blog/', 'searchSite', 'Page: -/blog/', false],
    ['https://example.com/blog/', 'searchSite', 'Page: +/blog/; Country: Canada', false],
    ['https://example.com/blog/', 'analyticsPages', 'Page path exactly matches /blog/', false],
    ['https://blog.example.com', 'analyticsSources', 'Hostname does not contain blog.example.com', false],
  ])('of %s is all that %s holds under "%s": %s', (url, dataset, filter, expected) =>
    expect(isScopeFilter({ dataset, filter }, scopeOf(site(url)))).toBe(expected),
  );
});

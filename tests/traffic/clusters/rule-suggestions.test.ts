import { describe, expect, it } from 'vitest';
import { compileGroups } from '@/lib/analysis/patterns';
import { suggestByRules } from '@/lib/traffic/pure/suggestions/rule-suggestions';
import { isStopWord } from '@/lib/traffic/clusters/stop-words';

/** An address is a path, or a host and a path. Each has 10 visits unless `visits` says otherwise. */
function suggest(addresses, visits = {}) {
  const pages = addresses
    .map((address, id) => {
      const [, host, path] = /^([^/]*)(.*)/.exec(address);
      return { id, host: host || 'example.com', spellings: [path], traffic: visits[address] ?? 10 };
    })
    .sort((a, b) => b.traffic - a.traffic);
  const { clusters, usedWords } = suggestByRules(pages, isStopWord, 'example.com');
  const clustersOf = compileGroups(clusters.map(({ patterns }) => patterns));
  expect(pages.filter((page) => clustersOf(page).length > 1)).toEqual([]);
  return { usedWords, patterns: Object.fromEntries(clusters.map(({ name, patterns }) => [name, patterns])) };
}

const under = (...folders) => folders.flatMap((folder) => ['a', 'b', 'c'].map((slug) => folder + slug));

describe('suggestByRules', () => {
  it('follows the folders, with their index pages', () => {
    expect(suggest([...under('/blog/', '/case-studies/', '/docs/'), '/blog'])).toEqual({
      usedWords: false,
      patterns: { Blog: ['/blog/*', '/blog'], 'Case studies': ['/case-studies/*'], Docs: ['/docs/*'] },
    });
  });

  it('looks through language folders, and through a folder that holds everything', () => {
    expect(suggest(under('/en/blog/', '/de/blog/', '/en/shop/', '/en/help/')).patterns.Blog).toEqual([
      '/en/blog/*',
      '/de/blog/*',
    ]);
    expect(Object.keys(suggest(under('/site/news-c12/', '/site/shop/', '/site/help/')).patterns)).toEqual([
      'News',
      'Shop',
      'Help',
    ]);
  });

  it('offers no folder that is the whole site but for a stray visit', () => {
    const { patterns } = suggest([...under('/blog/'), '/imprint'], { '/blog/a': 500, '/imprint': 1 });
    expect(Object.values(patterns).flat()).toEqual(['/blog/a']);
  });

  it('uses slug words on a flat site, and neither dates, stop words nor the brand', () => {
    const slugs = [
      'the-tea-guide',
      'the-green-tea',
      'tea-storage',
      'steam-milk',
      'team-news',
      'coffee-beans',
      'the-iced-coffee',
      'cocoa-powder',
      'hot-cocoa',
    ];
    const { usedWords, patterns } = suggest(slugs.map((slug) => `/2024/05/acme-${slug}`));
    expect(usedWords).toBe(true);
    expect(patterns).toEqual({ Tea: ['*-tea-*', '*-tea'], Coffee: ['*coffee*'], Cocoa: ['*cocoa*'] });
  });

  it('divides a folder that holds nearly everything by its words, and keeps the parts apart', () => {
    const posts = 'oolong-taste oolong-price oolong-or-sencha sencha-types sencha-farms kettles cups history'.split(
      ' ',
    );
    expect(suggest([...posts.map((slug) => `/blog/${slug}`), '/shop/a', '/shop/b']).patterns).toEqual({
      Shop: ['/shop/*'],
      'Blog: Oolong': ['/blog/*oolong*'],
      'Blog: Sencha': ['/blog/*sencha*', '!/blog/*oolong*'],
      'Blog: other': ['/blog/*', '!/blog/*oolong*', '!/blog/*sencha*'],
    });
  });

  it('drops what has hardly any traffic, and names no cluster after a script', () => {
    const paths = under('/index.php/news/', '/index.php/shop/', '/index.php/jobs/');
    const visits = Object.fromEntries(paths.map((path) => [path, path.includes('jobs') ? 2 : 50]));
    expect(suggest(paths, visits).patterns).toEqual({ News: ['/index.php/news/*'], Shop: ['/index.php/shop/*'] });
  });

  it('knows subdomains, parameters and hash routes as sections', () => {
    expect(suggest(under('help.example.com/shop/', '/shop/', '/item.php?id=', '/#/plans/')).patterns).toEqual({
      Help: ['help.example.com/*'],
      Shop: ['example.com/shop/*'],
      Item: ['example.com/item.php?*'],
      Plans: ['example.com/#/plans/*'],
    });
  });

  it('sets apart a page that would drown its theme, and names a theme by its phrase', () => {
    const paths = [
      '/cancel-a-ticket',
      '/ticket-prices',
      '/group-ticket',
      '/night-bus-routes',
      '/night-bus-seats',
      '/a',
      '/b',
    ];
    expect(suggest(paths, { '/cancel-a-ticket': 500, '/ticket-prices': 20, '/night-bus-seats': 20 }).patterns).toEqual({
      'Cancel a ticket': ['/cancel-a-ticket'],
      Ticket: ['*ticket*', '!/cancel-a-ticket'],
      'Night bus': ['*night*'],
    });
  });
});

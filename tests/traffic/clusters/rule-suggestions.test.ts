import { describe, expect, it } from 'vitest';
import { suggestByRules } from '@/lib/traffic/pure/suggestions/rule-suggestions';
import { isStopWord } from '@/lib/traffic/clusters/stop-words';

function suggest(paths) {
  const pages = paths.map((path, id) => ({ id, host: 'example.com', spellings: [path], traffic: 10 }));
  const { clusters, usedWords } = suggestByRules(pages, isStopWord);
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
});

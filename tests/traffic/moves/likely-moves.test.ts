import { describe, expect, it } from 'vitest';
import { findLikelyMoves } from '@/lib/traffic/pure/moves/likely-moves';

/** Takes each path's count a day in successive months. A `?` marks a proposal that is not sure. */
function proposed(ratesByPath) {
  const pages = Object.entries(ratesByPath).map(([path, rates], id) => {
    return { id, host: 'example.com', spellings: [path], rates, total: rates.reduce((a, b) => a + b) * 28 };
  });
  return findLikelyMoves(pages).map(({ from, to, isSure }) => `${from.spellings} ${to.spellings}${isSure ? '' : ' ?'}`);
}

const [faded, arrived] = [
  [9, 9, 4, 0, 0, 0],
  [0, 0, 4, 9, 9, 9],
];

describe('findLikelyMoves', () => {
  it('finds a move of long ago, and each step of a chain', () => {
    expect(
      proposed({
        '/a/green_tea.html': [9, 0, 0, 0, 0, 0],
        '/b/green-tea': [0, 9, 9, 9, 0, 0],
        '/c/green-tea/': [0, 0, 0, 0, 9, 9],
      }),
    ).toEqual(['/a/green_tea.html /b/green-tea', '/b/green-tea /c/green-tea/']);
  });

  it('keeps each language to itself, and doubts where two pages could be the heir', () => {
    const pages = { '/de/blog/tea': faded, '/en/guides/tea': arrived, '/de/guides/tea': arrived };
    expect(proposed(pages)).toEqual(['/de/blog/tea /de/guides/tea']);
    expect(proposed({ '/blog/tea': faded, '/a/tea': arrived, '/b/tea': arrived })).toEqual(['/blog/tea /a/tea ?']);
  });

  it('doubts a move while the old address still has traffic', () => {
    expect(proposed({ '/blog/tea': [9, 9, 5], '/guides/tea': [0, 0, 4] })).toEqual(['/blog/tea /guides/tea ?']);
  });

  it.each([
    ['a new translation', { '/en/tea': [9, 9, 9, 9, 9, 9], '/de/tea': arrived }],
    ['a namesake that was always there', { '/blog/tea': faded, '/shop/tea': [9, 9, 9, 9, 9, 9] }],
    ['a namesake that came much later', { '/blog/tea': [9, 0, 0, 0, 0, 0], '/shop/tea': [0, 0, 0, 0, 0, 9] }],
    ['page numbers', { '/blog/page/2': faded, '/shop/page/2': arrived, '/a/?page=2': faded, '/b/?page=2': arrived }],
  ])('takes no move from %s', (_name, pages) => expect(proposed(pages)).toEqual([]));

  it('takes quiet pages along where their folder has moved', () => {
    const quiet = { '/blog/rare': [0.2, 0, 0, 0, 0, 0], '/guides/rare': [0, 0, 0, 0, 0, 0.1] };
    const busy = ['a', 'b', 'c'].flatMap((slug) => [
      [`/blog/${slug}`, faded],
      [`/guides/${slug}`, arrived],
    ]);
    expect(proposed(quiet)).toEqual([]);
    expect(proposed({ ...Object.fromEntries(busy), ...quiet })).toContain('/blog/rare /guides/rare');
  });
});

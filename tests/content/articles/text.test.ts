import { afterEach, expect, it, vi } from 'vitest';
import { slugOf } from '@/lib/content/articles/article-input';
import { isDue } from '@/lib/content/articles/schedule';
import { removeLinks } from '@/lib/content/articles/text/remove-links';

afterEach(() => vi.useRealTimers());

it.each([
  ['Keep [this](/real "Title") and `[code](/made-up)`.', null],
  ['> - A [nested *one*](/made-up) here\n>   and more', '> - A nested *one* here\n>   and more'],
  ['| a |\n| - |\n| [cell](/made-up) |', '| a |\n| - |\n| cell |'],
  ['[![A chart](/chart.png)](/real) after', '[](/real) after'],
  [
    'At https://made-up.example/a or <https://made-up.example/b>.',
    'At `https://made-up.example/a` or `https://made-up.example/b`.',
  ],
  ['Write to sales@made-up.example today', 'Write to `sales@made-up.example` today'],
  ['An <a href="/made-up">HTML link</a>', 'An HTML link'],
])('takes made-up links out of %j', (given, expected) => {
  const { markdown, removed } = removeLinks(given, (href) => href === '/real');
  expect([markdown, removed.length > 0]).toEqual([expected ?? given, expected !== null]);
});

it('makes slugs in any script', () => {
  expect(['Crème brûlée: what’s new?', '텐트 추천', 'C++ / C#', '???'].map(slugOf)).toEqual([
    'creme-brulee-whats-new',
    '텐트-추천',
    'c-c',
    '',
  ]);
});

it('begins an article’s date where the blog is', () => {
  vi.useFakeTimers({ now: new Date('2026-03-14T02:00:00Z') });
  const approved = { scheduledDate: '2026-03-14', version: 2, approvedVersion: 2, hasText: true };
  const zones = ['UTC', 'America/New_York', '-03:30', '+05:30'];
  expect(zones.map((timeZone) => isDue(approved, { timeZone, autoPublish: false }))).toEqual([
    true,
    false,
    false,
    true,
  ]);
});

it('takes both tags of an invented HTML link out, and leaves a real one whole', () => {
  const text = 'See <a href="/made-up">this</a> and <a href="/real">that</a>.\n\n<p><a href="/made-up">More</a></p>';
  expect(removeLinks(text, (href) => href === '/real').markdown).toBe(
    'See this and <a href="/real">that</a>.\n\n<p>More</p>',
  );
});

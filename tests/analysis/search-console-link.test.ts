import { describe, expect, it } from 'vitest';
import { searchConsoleUrl, securityIssuesUrl } from '@/lib/analysis/search-console-link';

const site = { host: 'example.com', url: 'https://www.example.com' };
const period = { start: '2026-11-01', end: '2026-11-28' };
const parameters = (view, on = site) =>
  Object.fromEntries(new URL(searchConsoleUrl(on, { period, ...view })).searchParams);
const pageFilter = (spelling) =>
  new RegExp(parameters({ page: { host: 'example.com', spellings: [spelling] } }).page.slice(1));

describe('a link to Search Console', () => {
  it('opens the pages of a query at the dates of both periods', () => {
    expect(parameters({ query: 'tea & cake', previous: { start: '2026-10-04', end: '2026-10-31' } })).toMatchObject({
      resource_id: 'sc-domain:example.com',
      start_date: '20261101',
      end_date: '20261128',
      compare_start_date: '20261004',
      compare_end_date: '20261031',
      query: '!tea & cake',
      breakdown: 'page',
    });
  });

  it.each([
    ['/tea/', ['https://www.example.com/tea', 'http://example.com/tea/?a=1'], ['https://example.com/tea/pots']],
    ['/', ['https://example.com/'], ['https://example.com/tea', 'https://example.com/?p=11']],
    ['/?p=11', ['https://example.com/?p=11'], ['https://example.com/?p=110']],
    [
      '/茶 (緑)',
      ['https://example.com/%E8%8C%B6%20(%E7%B7%91)', 'https://example.com/茶 (緑)'],
      ['https://example.com/'],
    ],
  ])('finds %s however Google spells it, and no other page', (spelling, own, others) => {
    expect([...own, ...others].filter((url) => pageFilter(spelling).test(url))).toEqual(own);
  });

  it('prefers the linked property, and takes a folder for a URL prefix', () => {
    expect(parameters({}, { ...site, property: 'https://example.com/' }).resource_id).toBe('https://example.com/');
    expect(parameters({}, { ...site, url: 'https://example.com/blog' }).resource_id).toBe('https://example.com/blog/');
    expect(securityIssuesUrl(site)).toMatch(/security-issues\?resource_id=sc-domain%3Aexample\.com$/);
  });
});

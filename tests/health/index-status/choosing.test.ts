import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { routineShare } from '@/lib/health/pure/index-status/budget';
import { causeOf } from '@/lib/health/pure/index-status/causes';
import { choosePages, lostClicksOf } from '@/lib/health/pure/index-status/choose-pages';
import { withinProperty } from '@/lib/health/pure/index-status/property';

const DAY = 86_400_000;
const plain = {
  hasChanged: false,
  lostClicks: 0,
  isConversion: false,
  clicks: 0,
  impressions: 0,
  isNewInSitemap: false,
};
const page = (key, more = {}) => ({ key, ...plain, checkedAt: 100 * DAY, ...more });

describe('choosing pages', () => {
  it('goes by worth', () => {
    const pages = [
      page('checked lately'),
      page('checked long ago', { checkedAt: DAY }),
      page('never checked', { checkedAt: null }),
      page('new', { isNewInSitemap: true }),
      page('top', { clicks: 900 }),
      page('conversion', { isConversion: true }),
      page('changed', { hasChanged: true, clicks: 5 }),
      page('fell', { lostClicks: 40 }),
    ];
    const order = [
      'fell',
      'changed',
      'conversion',
      'top',
      'new',
      'never checked',
      'checked long ago',
      'checked lately',
    ];
    expect(choosePages(pages, 100)).toEqual(order);
    expect(choosePages(pages, 0)).toEqual([]);
  });

  it('reaches every page in time, whatever else is pressing', () => {
    const kinds = fc.record({
      hasChanged: fc.boolean(),
      isConversion: fc.boolean(),
      isNewInSitemap: fc.boolean(),
      clicks: fc.nat(50),
    });
    fc.assert(
      fc.property(fc.array(kinds, { maxLength: 120, size: 'max' }), (given) => {
        const pages = given.map((more, at) => page(String(at), { ...more, checkedAt: null }));
        for (let day = 1; day <= 40; day++) {
          const chosen = choosePages(pages, 20);
          expect(new Set(chosen).size).toBe(Math.min(20, pages.length));
          for (const key of chosen) pages[Number(key)].checkedAt = day * DAY;
        }
        expect(pages.filter(({ checkedAt }) => checkedAt === null)).toEqual([]);
      }),
      { numRuns: 30 },
    );
  });

  it.each([
    [[20, 900], [100, 1000], 80],
    [[90, 900], [100, 1000], 0],
    [[1, 90], [3, 100], 0],
    [[0, 2], [0, 400], 1],
  ])('takes %j after %j for a fall of %i', (now, before, lost) => {
    const sums = ([clicks, impressions]: number[]) => ({ clicks, impressions });
    expect(lostClicksOf(sums(now), sums(before))).toBe(lost);
  });
});

it.each([
  [[], 1600],
  [[null], 800],
  [[5000], 800],
  [[100], 1500],
  [[5000, 100, null], 500],
])('beside sites of %j pages, a site may ask %i times', (others, share) => {
  expect(routineShare(others)).toBe(share);
});

it.each([
  ['https://blog.example.com/a#b', 'sc-domain:example.com', 'https://blog.example.com/a'],
  ['https://notexample.com/', 'sc-domain:example.com', null],
  ['https://xn--bcher-kva.example/', 'sc-domain:bücher.example', 'https://xn--bcher-kva.example/'],
  ['http://example.com/de/a?p=1', 'https://www.example.com/de/', 'https://www.example.com/de/a?p=1'],
  ['https://www.example.com/design', 'https://www.example.com/de/', null],
  ['https://blog.example.com/', 'https://example.com/', null],
])('%s is asked of %s as %s', (address, property, asked) => {
  expect(withinProperty(address, property)).toBe(asked);
});

it.each([
  ['Soft 404', [], 'soft_404'],
  ['Blocked due to unauthorized request (401)', [], 'denied'],
  ['Redirect error', [], 'redirect_error'],
  ['Alternate page with proper canonical tag', [], 'alternate'],
  ['Durch „noindex“-Tag ausgeschlossen', [], 'noindex'],
  ['Words that are new', ['ALLOWED', 'BLOCKED_BY_HTTP_HEADER'], 'noindex'],
  ['Words that are new', ['ROBOTS_TXT_STATE_UNSPECIFIED'], 'other'],
])('"%s" with %j has the cause %s', (reason, states, cause) => {
  expect(causeOf({ isIndexed: false, reason, states })).toBe(cause);
});

import { describe, expect, it } from 'vitest';
import { leadsElsewhere, statesMeasurement } from '@/lib/advice/pure/briefing/states-measurement';

const source = {
  names: ['Products', '/blog/10-best-tents', 'iphone 13 case', '53'],
  prose: '/guide ranks in the top 5 but is never cited\nSave 20% on 2-person tents. Clicks fell 32.4% here.',
};

describe('a passage of Claude’s', () => {
  it.each([
    'Clicks to Products fell 32.4%',
    'Revenue rose 9.8%',
    'Average position improved from 8.4 to 8.9',
    'Clicks rose 1.5% against the same weeks last year',
    'Clicks did not rise 53.0%',
    'Clicks fell 32.4% because Google penalised the site',
    'Die Klicks stiegen um 32.4%',
    'Die Klicks fielen auf 920',
    'クリック数は３２％減少しました',
    'Google penalised the site.',
    'Clicks to Products fell.',
    'Traffic is sharply down.',
    'The blog has halved.',
    'It brings a third of all sessions.',
    'It had 404 clicks.',
    'It had forty fewer visits.',
    'It sits at position 3.',
    'It ranks in the top 3.',
    'That is worth $1,200 a month.',
    'It now gets 12k.',
    'Down by 53.',
  ])('is a measurement, as a view and as text for a page: %s', (text) => {
    expect(statesMeasurement(text, source)).toBe(true);
    if (/%|％|click|position/i.test(text)) expect(statesMeasurement(text, source, true)).toBe(true);
  });

  it.each([
    'Two forces nearly cancelled each other out',
    'Check for 404s and redirect them',
    'This page ranks in the top 5 but is never cited',
    'Add two sections, and link to them from 3 related pages.',
    'Keep the title under 60 characters, and give it one H1.',
    'Use a 301 redirect, then check GA4.',
    'This fall matters most, since /blog/10-best-tents feeds your sales.',
    'People who search for an iPhone 13 want to see prices.',
    'Update the guide for 2027 before demand returns.',
  ])('is not: %s', (text) => expect(statesMeasurement(text, source)).toBe(false));

  it.each([
    ['7 Ways to Pitch a Tent in the Rain', false],
    ['Save 20% on 2-Person Tents', false],
    ['Save 50% on Every Tent', true],
    ['Tents from $99', true],
  ])('for a page, takes offers from that page alone: %s', (text, expected) =>
    expect(statesMeasurement(text, source, true)).toBe(expected),
  );

  it('links to no other site', () => {
    const leads = (text) => leadsElsewhere(text, 'example.com');
    expect(['See https://www.example.com/a.', 'See https://example.com.'].map(leads)).toEqual([false, false]);
    expect(['See www.example.org', 'See https://example.com.example.org/'].map(leads)).toEqual([true, true]);
  });
});

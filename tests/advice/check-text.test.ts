import { describe, expect, it } from 'vitest';
import { checkText } from '@/lib/advice/pure/briefing/check-text';
import { amount, count, movement, name, percent, phrase, position } from '@/lib/advice/pure/findings/phrase';
import { before, now } from '../support/two-periods';

const finding = {
  id: 'f1',
  title: phrase`${name('Top 10 lists')} is losing clicks`,
  facts: phrase`Clicks ${movement({ current: 1532, previous: 2000 }, 'clicks')}. Impressions ${movement({ current: 52_500, previous: 50_000 }, 'impressions')}. Position went from ${position(4.2, { role: 'previous' })} to ${position(6.84)}. CTR is ${percent(0.0292, 'ctr')}. ${name('/2024/best-7')} moved most.`,
  evidence: { view: 'pages', cluster: 'c1' },
  coverage: { ...now, previous: before },
};

const check = (text) => checkText(text, finding, ['Shop 24', '999']);

describe('checkText', () => {
  it.each([
    'Clicks fell 23.4%, from 2,000 to 1,532, in 28 days.',
    'A 23% drop in clicks left Top 10 lists with 1532 clicks, down from 2,000.',
    'Clicks are down 23.4% while impressions rose 5.0%.',
    'Clicks stand at 1,532, compared to 2,000 before.',
    'Your average position slipped from 4.2 to 6.8, and CTR is 2.9%.',
    'Shop 24 should refresh /2024/best-7 and check GA4 for 404 errors since 29 Jun.',
    'Double-check third-party scripts on the “999” pages, one by one.',
  ])('accepts: %s', (text) => expect(check(text).problems).toEqual([]));

  it.each([
    ['an invented count', 'You had 1,533 clicks.'],
    ['an invented rate', 'Clicks fell 41%.'],
    ['its own arithmetic', 'You lost 468 clicks.'],
    ['loose rounding', 'You had about 1,500 clicks.'],
    ['an abbreviation', 'You had 1,532k clicks.'],
    ['a magnitude in words', 'You had 1,532 million clicks.'],
    ['money', 'That cost $2,000.'],
    ['a count as a percentage', 'Clicks fell 1,532%.'],
    ['the wrong direction', 'Clicks rose 23.4%.'],
    ['the wrong direction, after the figure', 'That is a 23.4% increase in clicks.'],
    ['the wrong sign', 'Clicks: +23.4%.'],
    ['a rise to a lower level', 'Clicks climbed to 1,532.'],
    ['swapped periods', 'Clicks went from 1,532 to 2,000.'],
    ['a level as a change', 'Clicks fell by 1,532.'],
    ['the wrong measure', 'You had 52,500 clicks.'],
    ['the wrong measure, before the figure', 'Impressions fell 23.4%.'],
    ['swapped measures', 'Clicks moved 5.0% and impressions 23.4%.'],
    ['something that nobody counted', 'You lost 2,000 customers.'],
    ['the period’s length as a count', 'Clicks fell by 28.'],
    ['a quantity in words', 'Clicks halved.'],
    ['a number in words', 'You had nine hundred clicks.'],
    ['other digits', 'You had ９８７ clicks.'],
    ['digits joined invisibly', 'You had 1,532\u200b1,532 clicks.'],
    ['a number hidden in a longer name', 'See /2024/best-777.'],
    ['a name that is only a number', 'You had 999 clicks.'],
    ['a link', 'Visit https://elsewhere.example now.'],
  ])('rejects %s', (_fault, text) => expect(check(text).problems).not.toEqual([]));

  it('ties each figure, and nothing else, to its rows', () => {
    expect(check('Top 10 lists had 1,532 clicks.').segments).toEqual([
      { text: 'Top 10 lists had ' },
      { text: '1,532', evidence: finding.evidence },
      { text: ' clicks.' },
    ]);
  });
});

describe('checkText, where a finding holds several figures of one kind', () => {
  const cause = (clicks, subject) => amount(clicks, 'clicks', { role: 'change', subject });
  const findings = {
    assistants: phrase`Sessions ${movement({ current: 3281, previous: 1587 }, 'aiSessions')}. ChatGPT sent ${count(2096, 'aiSessions', { subject: 'ChatGPT' })} and Gemini ${count(378, 'aiSessions', { subject: 'Gemini' })}.`,
    causes: phrase`Clicks ${movement({ current: 6788, previous: 10_294 }, 'clicks')} from ${name('25 Nov 2026')}: ${cause(2731, 'demand')}, ${cause(-2616, 'ranking')}.`,
    names: phrase`${cause(-40, 'a')}, ${cause(-75, 'Men')}, ${cause(-310, 'Women')}, ${cause(-120, 'US')}.`,
    opportunity: phrase`${amount(956_368, 'impressions')}, ${percent(0.014, 'ctr')}, ${percent(0.076, 'ctr', { sense: 'usual' })}, ${position(3, { sense: 'estimate' })}, ${count(3300, 'clicks', { sense: 'estimate' })}.`,
    lift: phrase`${percent(0.379, 'clicks', { role: 'change' })}, ${percent(0.172, 'clicks', { role: 'change', sense: 'bound' })}, ${percent(0.623, 'clicks', { role: 'change', sense: 'bound' })}.`,
  };
  const problems = (kind, text) => checkText(text, { ...finding, facts: findings[kind] }, []).problems;

  it.each([
    ['assistants', 'AI sessions rose from 1,587 to 3,281, led by ChatGPT (2,096), with 378 from Gemini.'],
    ['causes', 'Higher demand added 2,731 clicks, while weaker rankings cost 2,616.'],
    ['causes', 'Clicks fell from 10,294 before to 6,788 now. The slide began on 25 November.'],
    ['causes', 'Google’s core update was rolling out then, but that is not proof of a cause.'],
    ['names', 'Men lost 75 clicks in a moment, and cluster a lost 40.'],
    ['names', 'US pages cost us 120 clicks, and Women cost us 310.'],
    ['opportunity', 'Your pages appeared in search 956,368 times.'],
    ['opportunity', 'Only 1.4% of searchers click, compared with your usual 7.6%.'],
    ['opportunity', 'Moving into the top 3 could bring about 3,300 more clicks.'],
    ['lift', 'It brought 37.9% more clicks, likely between 17.2% and 62.3%.'],
  ])('accepts (%s): %s', (kind, text) => expect(problems(kind, text)).toEqual([]));

  it.each([
    ['assistants', 'Gemini sent 2,096 sessions and ChatGPT sent 378.'],
    ['assistants', 'ChatGPT sent 3,281 sessions.'],
    ['causes', 'Ranking added 2,731 clicks and search demand cost 2,616 clicks.'],
    ['causes', 'It had 10,294 clicks this period, against 6,788 before.'],
    ['causes', 'Google’s core update caused this drop.'],
    ['names', 'Equipment lost 75 clicks.'],
    ['names', 'There was a loss of 40 clicks.'],
    ['opportunity', 'Its CTR is 7.6%, where your usual CTR is 1.4%.'],
    ['opportunity', 'It had 3,300 clicks at position 3.0.'],
    ['lift', 'The change brought 62.3% more clicks.'],
  ])('rejects (%s): %s', (kind, text) => expect(problems(kind, text)).not.toEqual([]));
});

import { describe, expect, it } from 'vitest';
import { settleText } from '@/lib/health/pure/watch/settle-text';
import { settleWording } from '@/lib/health/pure/watch/settle-wording';
import { readMainText } from '@/lib/health/watch/read-main-text';
import { paragraphs, words } from './invented-text';

const dayAt = (day) => new Date(Date.UTC(2026, 2, 1 + day)).toISOString();

/** For each change, the day that recorded it and the day that it is dated to. */
function recorded(days, settle) {
  let memory;
  return days.flatMap((seen, day) => {
    const settled = settle(memory, seen, dayAt(day));
    memory = JSON.parse(JSON.stringify(settled.memory));
    return settled.change ? `${day} as of ${new Date(settled.change.seenAt).getUTCDate() - 1}` : [];
  });
}

describe('a title', () => {
  it.each([
    ['with a new year', ['Best tents 2025', 'Best tents 2026'], ['1 as of 1']],
    ['in another case', ['best tents', 'Best Tents'], ['1 as of 1']],
    ['that is lost', ['Tents', null], ['1 as of 1']],
    ['with a new number that stays', ['10 best tents', '12 best tents', '12 best tents'], ['2 as of 1']],
    ['with a count', ['120 flats', '123 flats', '119 flats', '119 flats', '130 flats', '130 flats'], []],
    [
      'with a German date',
      ['Wetter, Montag, 30. März', 'Wetter, Mittwoch, 1. April', 'Wetter, Mittwoch, 1. April'],
      [],
    ],
    ['with a Japanese date', ['3月31日の天気', '4月1日の天気', '4月1日の天気'], []],
    ['with the month', ['Coupons (May 2026)', 'Coupons (June 2026)', 'Coupons (June 2026)'], []],
    ['that differs between requests', ['A', ['B', 'A'], 'B', 'B', 'A', 'B'], []],
    ['whose variant won', ['A', ['B', 'A'], ...Array(10).fill('B')], ['11 as of 2']],
  ])('%s', (_what, days, expected) => {
    const settle = (memory, seen, now) => settleWording('title', memory, [seen].flat(), now);
    expect(recorded(days, settle)).toEqual(expected);
  });
});

describe('the main text', () => {
  const text = paragraphs(5, 'text');
  const added = [...text, words(25, 'more')];
  const tipped = (blocks, day) => [words(15, `tip ${day}`), ...blocks];
  const days = (count, blocksOn) => Array.from({ length: count }, (_, day) => blocksOn(day));
  const japanese = '冬のキャンプでは、地面からの冷えを防ぐために厚いマットを二枚重ねて使うのがおすすめです。';
  it.each([
    ['rewritten', [text, paragraphs(5, 'other')], ['1 as of 1']],
    ['with a new paragraph', [text, added, added, added], ['2 as of 1']],
    ['with a new Japanese paragraph', [text, [...text, japanese], [...text, japanese]], ['2 as of 1']],
    ['with a paragraph less', [added, text, text], ['2 as of 1']],
    ['with a word mended', days(4, (day) => text.with(0, `${text[0]} ${day ? 'right' : 'rihgt'}`)), []],
    ['in another order', [text, text.toReversed(), text.toReversed()], []],
    ['edited away from a rotating tip', days(9, (day) => tipped(day < 5 ? text : added, day)), ['6 as of 5']],
    [
      'edited right beside a rotating tip',
      days(16, (day) => tipped(day < 5 ? text : [words(25, 'more'), ...text], day)),
      ['14 as of 5'],
    ],
  ])('%s', (_what, seen, expected) => {
    const settle = (memory, blocks, now) =>
      settleText(memory, [blocks], { now, isShared: () => false, isRetitled: false });
    expect(recorded(seen, settle)).toEqual(expected);
  });

  it('is found inside wrappers that are named after what surrounds it', () => {
    const { blocks, alternates } =
      readMainText(`<link rel="alternate" hreflang="de" href="/de/"><form><header>Shop</header>
      <div class="page has-sidebar"><article class="tag-social"><h1>Tents</h1><p>Pitch <a href="/x">it</a> taut.</p>
      <article>A reader’s reply</article></article><div class="jp-relatedPosts">Stoves</div><p><a href="/y">Next</a></p></div></form>`);
    expect([blocks, alternates]).toEqual([['Tents', 'Pitch it taut.'], [{ language: 'de', href: '/de/' }]]);
  });
});

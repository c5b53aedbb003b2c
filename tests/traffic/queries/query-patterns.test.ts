import { expect, it } from 'vitest';
import { compileQueryGroups, queryPatternProblem } from '@/lib/traffic/pure/queries/query-patterns';

it.each([
  [['tent'], ['tent', 'Best TENT', 'tent-pegs'], ['tents', 'content']],
  [['Rain  Jacket'], ['best rain jacket 2026', 'rain-jacket'], ['jacket rain', 'rain shell jacket', 'train jacket']],
  [['"rain jacket"'], ['best rain jacket'], ['rain']],
  [['*tent*'], ['tents', 'content', 'tent'], ['ten t']],
  [['how to *'], ['how to camp', 'how to'], ['learn how to camp', 'how tough']],
  [['* vs *'], ['down vs wool'], ['cvs hours']],
  [['tent* sale'], ['tents for sale', 'tent sale'], ['tent sales', 'cheap tent sale']],
  [['[rain jacket]'], ['Rain jacket', 'rain-jacket'], ['best rain jacket']],
  [['[5* hotel]'], ['5* hotel'], ['50 hotel']],
  [
    ['!cheap', 'tent', '![used tent]'],
    ['tent', 'used tent pegs'],
    ['cheap tent', 'used tent'],
  ],
  [['*', '!re:^LARK'], ['tent', '???'], ['larkpeak']],
  [['re:^(Who|Why)\\b'], ['why camp'], ['whoever', 'and why']],
  [['cafe', 'straße'], ['Café paris', 'haupt strasse'], ['cafes']],
  [['mens boots'], ["men's boots", 'men’s boots'], ['womens boots']],
  [['c++'], ['learn c++'], ['learn c', 'learn c#']],
  [['ПАЛАТКА'], ['купить палатка'], ['палатками']],
  [['浜名湖'], ['浜名 湖 釣り', '奥浜名湖の宿'], ['浜名 の 湖']],
  [['iphone ケース'], ['iphoneケース おすすめ', 'ＩＰＨＯＮＥ ｹｰｽ'], ['myiphoneケース', 'iphone ゲース']],
  [['東京*ホテル'], ['東京ホテル', '東京 駅 ホテル'], ['ホテル 東京']],
  [['*釣り*'], ['釣り', '海 釣り 場'], ['釣具']],
  [['เต็นท์'], ['ซื้อเต็นท์ราคาถูก'], ['เต้นรำ']],
  [['텐트'], ['캠핑텐트를 추천'], ['텐션']],
])('%j', (patterns, matched, others) => {
  const groupsOf = compileQueryGroups([patterns]);
  expect([...matched, ...others].filter((query) => groupsOf(query).length > 0)).toEqual(matched);
});

it('a query counts once in each group, and an exclusion holds for its own group only', () => {
  const groupsOf = compileQueryGroups([['tent', '!cheap'], ['stove'], ['cheap', 'tent', '*'], ['[cheap tent tent]']]);
  expect(groupsOf('cheap tent tent')).toEqual([2, 3]);
});

it.each([
  ['re:(', /not a valid RE2/],
  ['re:', /empty/],
  ['re:a(?!b)', /lookahead/],
  ['!', /no letter/],
  ['[]', /no letter/],
  ['?', /no letter/],
])('%s is refused', (pattern, problem) => expect(queryPatternProblem(pattern)).toMatch(problem));

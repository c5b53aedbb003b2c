import anyAscii from 'any-ascii';
import { describe, expect, it } from 'vitest';
import { brandMatcher, isOrdinary, siteNameOf } from '@/lib/traffic/diagnosis/brand';
import { learnTerms } from '@/lib/traffic/pure/brand/learn-terms';

/** Rows are `[query, clicks, impressions, position, clicks on the home page]`. Gives the queries that count as brand. */
function brandQueries(name, host, rows, homeClicks = null) {
  const searches = rows.map(([query, clicks, impressions, position, onHome = null]) => ({
    ...{ query, clicks, impressions, position },
    homeClicks: onHome,
  }));
  const site = { name, host, brandTerms: [], brandExclusions: [] };
  const learnedBrandTerms = learnTerms({ site: siteNameOf(site), searches, homeClicks, isOrdinary, toLatin: anyAscii });
  return rows.map(([query]) => query).filter(brandMatcher({ ...site, learnedBrandTerms }));
}

const trade = ['boiler repair leeds', 'blocked drain leeds', 'plumber leeds', 'best plumbers leeds'];
const ranking = (queries, position, clicks = 10) => queries.map((query) => [query, clicks, 1000, position]);

describe('a town or a trade in the name', () => {
  const leeds = (rows, home) => brandQueries('Leeds Plumbers', 'leedsplumbers.example', rows, home);

  it('is no brand term, even where the site is first for all of it', () => {
    expect(leeds(ranking(trade, 6))).toEqual([]);
    expect(leeds([...ranking(trade, 1.4, 200), ['leeds', 1, 900, 2]], 700)).toEqual([]);
  });

  it('is none on a site with few queries either', () => {
    const rows = (own) => [own, ['best denver roofing', 3, 200, 8]];
    const denver = (own) => brandQueries('Denver Roofing', 'denverroofing.example', rows(own));
    expect(denver(['denver roofing', 4, 300, 9])).toEqual([]);
    expect(denver(['denver roofing', 120, 300, 1.2])).toContain('denver roofing');
  });

  it('makes the whole name brand only where it behaves so', () => {
    const others = [...ranking(trade, 6), ['leeds plumber', 9, 800, 7]];
    expect(leeds([['leeds plumbers', 12, 900, 7], ...others])).toEqual([]);
    expect(leeds([['leeds plumbers', 300, 900, 1.2], ...others])).toEqual(['leeds plumbers']);
  });

  it('is none where it is the whole name', () => {
    const rows = ranking(
      Array.from({ length: 12 }, (_, month) => `琵琶湖 釣り ${month + 1}月`),
      3.5,
      250,
    );
    expect(brandQueries('琵琶湖', 'lake.example', rows)).toEqual([]);
  });
});

describe('a name', () => {
  it('that is coined counts however badly it ranks', () => {
    expect(brandQueries('Larkpeak', 'larkpeak.com', ranking(['larkpeak', 'tents'], 8))).toEqual(['larkpeak']);
  });

  it('counts by one of its words where that is searched as a brand', () => {
    const rows = [
      ['kilnworth', 90, 200, 1.1],
      ['kilnworth opening hours', 9, 30, 1],
      ['pottery', 5, 900, 9],
    ];
    expect(brandQueries('Kilnworth Pottery', 'kilnworthpottery.com', rows)).toEqual([
      'kilnworth',
      'kilnworth opening hours',
    ]);
  });

  it('that is short or ordinary is found where it is first and clicked', () => {
    const rows = [
      ['hb', 500, 1000, 1.1],
      ['hb login', 90, 150, 1],
      ['pencils', 5, 900, 9],
    ];
    expect(brandQueries('HB', 'hb.example', rows)).toEqual(['hb', 'hb login']);
    expect(
      brandQueries('Tents', 'tents.com', [
        ['tents', 900, 9000, 1.8],
        ['cheap tents', 90, 900, 2],
      ]),
    ).toEqual([]);
  });

  it('that is also a subject counts only in the queries that behave as brand', () => {
    const rows = [
      ['basil', 500, 1000, 1.1],
      ['basil login', 90, 150, 1],
      ...ranking(['basil pesto', 'grow basil'], 12),
    ];
    expect(brandQueries('Basil', 'basil.example', rows)).toEqual(['basil', 'basil login']);
  });

  it('is not brand where its clicks go to another page than the home page', () => {
    const kiln = (onHome) => brandQueries('Kiln', 'kiln.example', [['kiln', 300, 1000, 1.2, onHome]], 400);
    expect([kiln(290), kiln(10)]).toEqual([['kiln'], []]);
  });

  it.each(['ラークピーク', 'ларкпик', '라크피크', 'λαρκπικ', 'lark peek'])('is found when written %s', (query) => {
    const rows = [
      ['larkpeak', 300, 900, 1],
      [query, 8, 40, 1.3],
      ['テント 選び方', 30, 100, 1.2],
      ['палатка', 8, 40, 1.3],
    ];
    expect(brandQueries('Larkpeak', 'larkpeak.com', rows)).toEqual(['larkpeak', query]);
  });

  it('unlike the site’s is found by behaviour, if the home page can have had its clicks', () => {
    const rows = [
      ['zorvane', 400, 900, 1.1],
      ['zorvane shop', 9, 30, 1],
      ['how to pitch a tent', 300, 700, 1.1],
    ];
    expect(brandQueries('Client A', 'example.com', rows, 600)).toEqual(['zorvane', 'zorvane shop']);
    expect(brandQueries('Client A', 'example.com', rows, 50)).toEqual([]);
  });
});

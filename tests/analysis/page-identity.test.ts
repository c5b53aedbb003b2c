import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { judgeParameters } from '@/lib/analysis/judge-parameters';
import { pageFinder } from '@/lib/analysis/page-finder';
import { followMoves, groupAddresses } from '@/lib/analysis/page-identity';
import { literalPath, parsePageAddress } from '@/lib/analysis/urls';

const parse = (address) => parsePageAddress(address, 'example.com');
const split = (list) => list.split(' ').filter(Boolean);
/** An address that ends in `*` has a hundred times the traffic of the others. */
const seen = (search, analytics = '') =>
  [...new Set([...split(search), ...split(analytics)])].map((address) => ({
    ...parse(address.replace(/\*$/, '')),
    searchHits: address.endsWith('*') ? 100 : 1,
    analyticsHits: address.endsWith('*') ? 100 : 1,
    inSearch: split(search).includes(address),
    inAnalytics: split(analytics).includes(address),
  }));

const noChoices = { keptParameters: [], ignoredParameters: [] };

function pagesOf(addresses, choices = noChoices) {
  const kept = judgeParameters(addresses, choices).flatMap(({ name, isKept }) => (isKept ? [name] : []));
  const groups = groupAddresses(addresses, (name) => kept.includes(name));
  return groups.map(({ name }) => name.path + name.suffix).sort();
}

describe('parameters that are on no list', () => {
  it.each([
    ['threads at one script', '/ /thread.php?t=1 /thread.php?t=2', '', true],
    ['the same, where GA4 drops them', '/thread.php?t=1 /thread.php?t=2', '/thread.php', true],
    ['a lone address', '/ /story.cfm?nr=5', '', true],
    ['pages at the home path', '/ /?seite=kontakt /?seite=preise', '', true],
    ['ids that look random', '/watch?w=a1B2c3D4e5F /watch?w=Z9y8X7w6V5u', '', true],
    ['the same ids at two scripts', '/item.php?n=1 /item.php?n=2 /news.php?n=1 /news.php?n=2', '', true],
    ['page numbers', '/blog /news /blog?seite=2 /news?seite=2 /blog?seite=3', '', true],
    ['words without a name', '/ /?about /?contact', '', true],
    ['a script’s own paths', '/index.php?/topic/1-tea/ /index.php?/topic/2-pots/', '', true],
    ['numbers that only GA4 has', '', '/ /?art=1 /?art=2', true],
    ['a site of little else that only GA4 has', '', '/ /?go=shop /?go=team /?go=help', true],
    ['topics that have their path’s visits', '', '/help /help?thema=pay* /help?thema=ship* /a /b /c', true],
    [
      'one script in two languages',
      '/de/x.php /en/x.php /de/x.php?s1=a* /de/x.php?s1=b* /en/x.php?s1=a* /en/x.php?s1=b*',
      '',
      true,
    ],
    ['an id that is named like a tag', '/house.php?ref=A12 /house.php?ref=B7', '', true],
    ['slivers of one page’s traffic', '/pricing* /pricing?partner=a /pricing?partner=b', '', false],
    ['a flag for phones', '/a.html?m=1 /b.html?m=1 /c.html?m=1', '', false],
    ['sizes of a list', '/shoes* /hats* /shoes?zahl=24 /hats?zahl=24 /shoes?zahl=48', '', false],
    ['one tag on many pages', '/a /b', '/a?partner=acme /b?partner=acme /c?partner=acme', false],
    ['tags that Google has listed', '/a /b /a?kampagne=x /b?kampagne=y', '', false],
    ['one tag on one page', '/a /a?zz=spring', '', false],
    ['campaigns on the home page', '/ /a /b /c', '/* /?promo=spring /?promo=fall /?promo=tv', false],
    ['click ids', '/', '/?zq=a1b2c3d4e5f6 /?zq=9f8e7d6c5b4a', false],
    ['sessions on pages not seen without them', '', '/a?sx=a1b2c3d4e5 /b?sx=9f8e7d6c5b /c?sx=0a1b2c3d4e', false],
    ['time stamps', '', '/a* /a?t=1699999999 /a?t=1700000321', false],
    ['orders of a list', '/shoes /hats /shoes?rang=preis /hats?rang=preis /shoes?rang=name', '', false],
    ['directions', '/shoes?o=price_asc /shoes?o=price_desc', '', false],
  ])('are judged right for %s', (_, search, analytics, isKept) => {
    expect(judgeParameters(seen(search, analytics), noChoices)).toMatchObject([{ isKept, decidedBy: 'data' }]);
  });

  it('keeps the id and drops what comes with it', () => {
    const addresses = seen('/view.php?t=1 /view.php?t=2 /view.php?t=1&hilite=tea /view.php?sort=new&t=2');
    expect(pagesOf(addresses)).toEqual(['/view.php?t=1', '/view.php?t=2']);
  });

  it('drops two tags that come together', () => {
    expect(pagesOf(seen('/a /b', '/a?k=x&g=tv /b?k=x&g=tv /a?k=y&g=ad /b?k=y&g=ad'))).toEqual(['/a', '/b']);
  });

  it('takes a search for a page only where Google lists it', () => {
    expect(pagesOf(seen('', '/find?q=tea /find?q=pots'))).toEqual(['/find']);
    expect(pagesOf(seen('/ /?q=node/1 /?q=node/2'))).toHaveLength(3);
  });

  it('gives way to the user', () => {
    const addresses = seen('/a?p=1 /a?p=2 /b?variant=1 /b?variant=2');
    const choices = { keptParameters: ['variant'], ignoredParameters: ['p'] };
    expect(pagesOf(addresses, choices)).toEqual(['/a', '/b?variant=1', '/b?variant=2']);
  });
});

describe('addresses that are one page', () => {
  it.each([
    ['/shop/ /shop/index.html /index.php', '', ['/', '/shop']],
    ['/index.php?id=1', '/?id=1', ['/index.php?id=1']],
    ['/v.php?id=1&lang=de', '/v.php?lang=de&id=1', ['/v.php?id=1&lang=de']],
    ['/Tea', '/tea /TEA', ['/Tea']],
    ['/Tea /tea', '/TEA', ['/TEA', '/Tea', '/tea']],
    ['', '/Tea /tea', ['/Tea', '/tea']],
    ['', '/#/ / /#/plans /#/plans/ /#/plans?ref=x /#/plans#faq /#!/help /#top', ['/', '/#!/help', '/#/plans']],
    ['/a;jsessionid=1F2E /a', '', ['/a']],
  ])('of %s and, in GA4, %s', (search, analytics, pages) => expect(pagesOf(seen(search, analytics))).toEqual(pages));

  it('do not depend on their order', () => {
    const all = seen('/A /a?x=1 /b/index.html /t.php?n=1&f=2 /t.php?n=2&f=2', '/a /B /b /t.php?f=2&n=1 /a?x=2 /t.php');
    const orders = fc.shuffledSubarray(all, { minLength: all.length });
    fc.assert(
      fc.property(orders, (shuffled) => void expect(pagesOf(shuffled)).toEqual(pagesOf(all))),
      { seed: 1 },
    );
  });

  it('follow a chain of moves, and stay put in a ring', () => {
    const moves = [
      [1, 2],
      [2, 3],
      [3, null],
      [4, 5],
      [5, 4],
    ].map(([id, movedTo]) => ({ id, movedTo }));
    expect([...followMoves(moves, new Map()).values()]).toEqual([3, 3, 3, 4, 5]);
  });

  it('are found from a link, whatever tags it has', () => {
    const pages = [['/'], ['/?p=11'], ['/new/']].map((spellings) => ({ host: 'example.com', spellings }));
    pages[2].aliases = [{ host: 'example.com', spellings: ['/old'] }];
    const links = ['/?utm_source=x&p=11', '/index.html?ref=x', '/old/', '/?p=12'];
    expect(links.map(parse).map(pageFinder(pages))).toEqual([pages[1], pages[0], pages[2], undefined]);
  });

  it.each(['/?p=11', '/#/plans', '/why%3F', '/c%23-basics', '/a?q=50%25%26more'])('give back the link %s', (link) => {
    const { path, suffix } = parse(link);
    expect(literalPath(path + suffix)).toBe(link);
  });
});

import { describe, expect, it } from 'vitest';
import { brandMatcher } from '@/lib/traffic/diagnosis/brand';

const site = (name, host, more = {}) => ({ name, host, brandTerms: [], brandExclusions: [], ...more });

describe('brand queries', () => {
  it.each([
    [
      site('Larkpeak Outdoor', 'shop.larkpeak.co.uk'),
      ['larkpeak', 'Lark Peak tents', 'larkpeek', 'lrakpeak sale', 'larkpeak.co.uk', 'larkpeakoutdoors'],
      ['outdoor shop', 'lark song', 'dark peak walks', 'shop uk'],
    ],
    [site('Café Olé', 'cafe-ole.fr'), ['cafe ole paris', 'caféolé'], ['cafe', 'ole']],
    [
      site('Leather Company', 'leathercompany.com'),
      ['the leather company', 'lether company'],
      ['leather jacket', 'weather company'],
    ],
    [site('Tents', 'tents.com'), ['tents.com', 'tents com reviews'], ['tents', 'cheap tents', 'tests']],
    [site('HP', 'hp.com'), ['hp.com'], ['hp sauce', 'php']],
    [site('Blog', 'blog.viajeguanabara.com.br'), ['viaje guanabara'], ['blog de viagem', 'viaje']],
    [site('湖畔つり堂', 'kohan.example'), ['湖畔つり堂の営業時間', 'kohan'], ['湖畔 キャンプ', 'cohen']],
    [
      site('Notion', 'notion.so', { brandTerms: ['Notion'], brandExclusions: ['notion definition'] }),
      ['notion app', 'notoin'],
      ['nation', 'motion app', 'notion definition'],
    ],
  ])('of %j', (given, brand, other) => {
    expect([...brand, ...other].filter(brandMatcher(given))).toEqual(brand);
  });
});

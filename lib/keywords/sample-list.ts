import type { ImportedKeyword } from '@/lib/data/imports/load-lists';

// An invented keyword tool's export for the sample shop: the keyword, its volume, and where the shop's pages rank.
const list: [keyword: string, volume: number, rankings?: Record<string, number>][] = [
  ['two person tent', 6600, { '/collections/tents/': 14, '/products/ultralight-tent/': 17 }],
  ['two person tents', 1300, { '/collections/tents/': 15, '/products/ultralight-tent/': 16 }],
  ['best two person tent', 1900],
  ['tent buying guide', 880, { '/guides/how-to-choose-a-tent/': 3, '/collections/tents/': 38 }],
  ['four season tent', 2900],
  ['four season tents', 720],
  ['how to waterproof a tent', 3600],
  ['waterproofing a tent', 1000],
  ['tent footprint', 2400],
  ['tent repair kit', 1600, { '/journal/repairing-a-torn-tent/': 13, '/guides/how-to-choose-a-tent/': 58 }],
  ['winter sleeping bag', 4400, { '/collections/sleeping-bags/': 9, '/products/down-sleeping-bag/': 11 }],
  ['sleeping bags for winter', 880, { '/collections/sleeping-bags/': 10, '/products/down-sleeping-bag/': 12 }],
  [
    'down vs synthetic sleeping bag',
    1900,
    { '/guides/sleeping-bag-temperature-ratings/': 16, '/products/down-sleeping-bag/': 64 },
  ],
  ['how to wash a sleeping bag', 5400],
  ['washing sleeping bags', 1300],
  ['sleeping bag liner', 4400],
  [
    'sleeping pad r value',
    1600,
    { '/products/insulated-sleeping-pad/': 12, '/guides/sleeping-bag-temperature-ratings/': 47 },
  ],
  ['hiking boots for women', 8100, { '/collections/hiking-boots/': 12, '/products/waterproof-hiking-boots/': 55 }],
  ['women hiking boots', 2900, { '/collections/hiking-boots/': 13 }],
  ['hiking boots vs trail runners', 2400],
  ['how to lace hiking boots', 1900, { '/guides/how-to-break-in-boots/': 11, '/collections/hiking-boots/': 71 }],
  ['wide hiking boots', 1600],
  ['hiking socks', 6600],
  ['socks for hiking', 1000],
  ['backpack size guide', 1300, { '/guides/how-to-pack-a-backpack/': 8, '/collections/backpacks/': 41 }],
  ['backpack rain cover', 2400],
  [
    'backpacking checklist',
    5400,
    { '/guides/first-backpacking-trip-checklist/': 5, '/guides/how-to-pack-a-backpack/': 36 },
  ],
  ['backpacking meals', 3600, { '/journal/one-pot-camp-dinners/': 19, '/collections/camp-kitchen/': 66 }],
  [
    'backpacking stove',
    4400,
    { '/products/titanium-stove/': 7, '/collections/camp-kitchen/': 9, '/guides/camp-stove-fuel-types/': 44 },
  ],
  ['camp coffee maker', 1900],
  ['how to purify water', 2900, { '/guides/water-treatment-on-the-trail/': 6, '/products/gravity-water-filter/': 39 }],
  ['water filter vs purifier', 590],
  ['warmest winter jacket', 2400, { '/collections/winter-jackets/': 11, '/products/down-parka/': 52 }],
  ['how to wash a down jacket', 4400],
  [
    'what to wear for winter hikes',
    1000,
    { '/guides/layering-for-winter-hikes/': 4, '/products/merino-base-layer/': 33, '/collections/winter-jackets/': 49 },
  ],
  ['snowshoe size chart', 1300],
  ['hammock underquilt', 1600],
  ['bear canister', 2900],
];

export function sampleKeywordList(): ImportedKeyword[] {
  const unknown = {
    difficulty: null,
    intent: null,
    parentTopic: null,
    source: null,
    currentUrl: null,
    serpFeatures: null,
  };
  return list.map(([keyword, volume, ranks = {}]) => {
    const rankings = Object.entries(ranks).map(([url, position]) => ({ url, position }));
    return { ...unknown, keyword, volume, position: rankings[0]?.position ?? null, rankings };
  });
}

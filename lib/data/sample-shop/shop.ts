// An invented outdoor shop, on a domain that is reserved for examples.

export const shopDetails = {
  name: 'Larkpeak Outdoor',
  url: 'https://larkpeak.example',
  host: 'larkpeak.example',
  businessContext:
    'An online shop for hiking and camping gear. Product and collection pages earn the money; guides bring new customers; the journal builds the brand.',
  goals: 'Grow non-brand search traffic to collections, and turn more guide readers into buyers.',
  currency: 'USD',
  conversionPages: ['/checkout/', '/gift-cards/'],
  vanityFilters: ['/careers/*'],
};

export const shopQueryClusters = [
  { name: 'How-to', patterns: ['how to *', 'tips', 'for beginners'] },
  { name: 'Buying', patterns: ['buy', 'sale', 'review'] },
  { name: 'Winter', patterns: ['winter', '*snow*'] },
];

export const shopStars = ['how to choose a tent', 'best tent for backpacking', 'titanium stove'];

export const shopClusters = [
  { name: 'Products', patterns: ['/products/*'] },
  { name: 'Collections', patterns: ['/collections/*'] },
  { name: 'Buying guides', patterns: ['/guides/*'] },
  { name: 'Journal', patterns: ['/journal/*'] },
  { name: 'Help centre', patterns: ['/help/*'] },
];

export interface ShopSection {
  folder: string;
  slugs: string[];
  /** Query forms, with `{}` for the slug's words. */
  queries: string[];
  /** Daily searches for a typical page's main query. */
  demand: number;
  positions: [best: number, worst: number];
  engagement: number;
  keyEventRate: number;
}

export const shopSections: ShopSection[] = [
  {
    folder: '/products/',
    slugs: [
      'ultralight-tent',
      'down-sleeping-bag',
      'insulated-sleeping-pad',
      'merino-base-layer',
      'rain-shell-jacket',
      'trail-running-vest',
      'titanium-stove',
      'gravity-water-filter',
      'carbon-trekking-poles',
      'rechargeable-headlamp',
      'waterproof-hiking-boots',
      'down-parka',
      'camping-hammock',
      'dry-bag-set',
    ],
    queries: ['{}', '{} review', 'buy {}'],
    demand: 210,
    positions: [2.5, 13],
    engagement: 0.68,
    keyEventRate: 0.034,
  },
  {
    folder: '/collections/',
    slugs: ['tents', 'sleeping-bags', 'backpacks', 'hiking-boots', 'winter-jackets', 'snowshoes', 'camp-kitchen'],
    queries: ['{}', 'lightweight {}', '{} sale'],
    demand: 640,
    positions: [4, 15],
    engagement: 0.74,
    keyEventRate: 0.027,
  },
  {
    folder: '/guides/',
    slugs: [
      'how-to-choose-a-tent',
      'sleeping-bag-temperature-ratings',
      'how-to-pack-a-backpack',
      'layering-for-winter-hikes',
      'how-to-break-in-boots',
      'water-treatment-on-the-trail',
      'camp-stove-fuel-types',
      'first-backpacking-trip-checklist',
    ],
    queries: ['{}', '{} for beginners', '{} tips'],
    demand: 260,
    positions: [1.8, 6],
    engagement: 0.59,
    keyEventRate: 0.008,
  },
  {
    folder: '/journal/',
    slugs: [
      'coastal-trails-worth-the-drive',
      'one-pot-camp-dinners',
      'wild-camping-etiquette',
      'photographing-the-night-sky',
      'repairing-a-torn-tent',
      'hiking-with-a-dog',
      'autumn-ridge-walks',
    ],
    queries: ['{}', '{} ideas'],
    demand: 170,
    positions: [3, 12],
    engagement: 0.27,
    keyEventRate: 0.002,
  },
  {
    folder: '/help/',
    slugs: ['returns', 'shipping', 'size-chart', 'warranty'],
    queries: ['larkpeak {}'],
    demand: 26,
    positions: [1.1, 1.6],
    engagement: 0.61,
    keyEventRate: 0.004,
  },
  {
    folder: '/careers/',
    slugs: ['seasonal-jobs'],
    queries: ['outdoor shop {}'],
    demand: 150,
    positions: [2, 3],
    engagement: 0.4,
    keyEventRate: 0,
  },
  {
    folder: '/',
    slugs: ['gift-cards', 'about'],
    queries: ['larkpeak {}'],
    demand: 24,
    positions: [1.1, 1.5],
    engagement: 0.7,
    keyEventRate: 0.06,
  },
  {
    folder: '/',
    slugs: [''],
    queries: ['larkpeak', 'larkpeak outdoor', 'lark peak'],
    demand: 190,
    positions: [1, 1.2],
    engagement: 0.79,
    keyEventRate: 0.04,
  },
];

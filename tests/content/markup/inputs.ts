import { generateOgImageTemplate } from '@/lib/content/markup/generate-og-image';
import { generateSchemaOrg } from '@/lib/content/markup/generate-schema-org';

const actor = { type: 'job', workspaceId: 'none' } as const;

export const schemaFor = (pageType, extractedMeta, options = {}) =>
  generateSchemaOrg(actor, { pageType, extractedMeta, options });

export const templateFor = (input) => generateOgImageTemplate(actor, input);

/** Whatever could end a string, a template, a comment, an interpolation or a script element. */
export const NASTY =
  'He said "it\'s `${x}`" {{ y }} {z} \\ */ </script><script>alert(1)</script> <!-- & $& \u2028\n"a": é🏕';

const common = {
  title: NASTY,
  description: NASTY,
  url: 'https://example.com/guides/pitching',
  image: ['/a.png', '/b.png'],
};
const address = { street: NASTY, city: 'Lyon', zip: 69001, country: 'FR' };
const sold = { price: '€49,90', availability: 'in stock', rating: 4.5, reviewCount: '1,200' };
const article = {
  author: [NASTY, { name: NASTY, type: 'Organization' }],
  date: '2026-03-14',
  updatedAt: '2026-03-15T10:00:00Z',
  publisher: { name: NASTY, logo: '/logo.png' },
  tags: 'a, b',
  category: NASTY,
  wordCount: 900,
  lang: 'en',
};

/** Every fact that each type can use. */
export const fullMeta = Object.fromEntries(
  Object.entries({
    Article: article,
    BlogPosting: article,
    Product: { ...sold, brand: NASTY, sku: NASTY, gtin: 4006381333931, mpn: 'T2' },
    Person: { jobTitle: NASTY, company: NASTY, sameAs: ['https://social.example/a'], address },
    Organization: { logo: '/logo.png', legalName: NASTY, phone: '+33 1', email: 'a@example.com', address: NASTY },
    WebPage: { date: '2026-03-14' },
    FAQPage: { faqs: [{ question: NASTY, answer: NASTY }] },
    HowTo: {
      steps: [NASTY, { title: NASTY, text: NASTY, image: '/s.png' }],
      tools: [NASTY],
      materials: [NASTY],
      duration: '20 min',
    },
    Recipe: {
      author: NASTY,
      ingredients: [NASTY],
      instructions: [NASTY],
      prepTime: '1 hour 30 minutes',
      cookTime: 'PT5M',
      servings: 4,
      calories: 300,
      cuisine: NASTY,
      tags: [NASTY],
      rating: { value: 4, count: 3 },
    },
    Event: {
      start: '2026-06-01 19:00+0200',
      end: '2026-06-02',
      status: 'scheduled',
      venue: { name: NASTY, address },
      organizer: NASTY,
      speakers: [NASTY],
      offers: [
        { price: 0, currency: 'eur' },
        { price: '25 EUR', url: '/tickets' },
      ],
    },
    LocalBusiness: {
      address,
      phone: '+33 1',
      hours: 'Mo-Fr 09:00-17:00; Sa 10:00-12:00',
      lat: 45.76,
      lng: 4.83,
      priceRange: '$$',
    },
    SoftwareApplication: { ...sold, category: 'Developer tools', os: ['Linux', 'macOS'], version: 2 },
  }).map(([type, facts]) => [type, { ...common, ...facts }]),
);

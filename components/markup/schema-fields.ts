import type { SchemaType } from '@/lib/content/markup/schema/page-types';

/** The form's fields, by their names in `extractedMeta`. Those with `rows` take one item a line. */
export const factFields = {
  title: { label: 'Title or name' },
  url: { label: 'Page address', placeholder: 'https://example.com/page' },
  description: { label: 'Description' },
  image: { label: 'Image address' },
  author: { label: 'Author' },
  publisher: { label: 'Publisher' },
  datePublished: { label: 'Published', type: 'date' },
  dateModified: { label: 'Last changed', type: 'date' },
  brand: { label: 'Brand' },
  sku: { label: 'SKU' },
  price: { label: 'Price', placeholder: '49.90' },
  currency: { label: 'Currency', placeholder: 'USD' },
  availability: { label: 'Availability', placeholder: 'In stock' },
  rating: { label: 'Average rating' },
  ratingCount: { label: 'Number of ratings' },
  jobTitle: { label: 'Job title' },
  worksFor: { label: 'Works for' },
  logo: { label: 'Logo address' },
  telephone: { label: 'Telephone' },
  street: { label: 'Street' },
  city: { label: 'City' },
  postalCode: { label: 'Postal code' },
  country: { label: 'Country' },
  latitude: { label: 'Latitude' },
  longitude: { label: 'Longitude' },
  totalTime: { label: 'Total time', placeholder: '1 hour 30 minutes' },
  servings: { label: 'Servings' },
  startDate: { label: 'Starts', placeholder: '2027-03-14T19:00+01:00' },
  endDate: { label: 'Ends' },
  venue: { label: 'Venue, or its web address' },
  organizer: { label: 'Organizer' },
  category: { label: 'Category', placeholder: 'Business' },
  operatingSystem: { label: 'Operating systems' },
  sameAs: { label: 'Profiles elsewhere', rows: 2, hint: 'One address a line.' },
  openingHours: { label: 'Opening hours', rows: 2, hint: 'One a line, as in Mo-Fr 09:00-17:00.' },
  ingredients: { label: 'Ingredients', rows: 4, hint: 'One a line.' },
  steps: { label: 'Steps', rows: 4, hint: 'One a line.' },
  faqs: {
    label: 'Questions and answers',
    rows: 6,
    hint: 'A question, its answer on the next line, then an empty line.',
  },
} satisfies Record<string, { label: string; placeholder?: string; type?: string; rows?: number; hint?: string }>;

export type FactName = keyof typeof factFields;

const common: FactName[] = ['title', 'url', 'description', 'image'];
const article: FactName[] = [...common, 'author', 'publisher', 'datePublished', 'dateModified'];
const address: FactName[] = ['street', 'city', 'postalCode', 'country'];
const sold: FactName[] = ['price', 'currency', 'rating', 'ratingCount'];

export const factsOfType: Record<SchemaType, FactName[]> = {
  Article: article,
  BlogPosting: article,
  Product: [...common, ...sold, 'availability', 'brand', 'sku'],
  Person: [...common, 'jobTitle', 'worksFor', 'sameAs'],
  Organization: [...common, 'logo', 'telephone', ...address, 'sameAs'],
  WebPage: common,
  FAQPage: [...common, 'faqs'],
  HowTo: [...common, 'totalTime', 'steps'],
  Recipe: [...common, 'author', 'totalTime', 'servings', 'ingredients', 'steps'],
  Event: [...common, 'startDate', 'endDate', 'venue', 'organizer', ...address, 'price', 'currency'],
  LocalBusiness: [...common, ...address, 'latitude', 'longitude', 'telephone', 'openingHours'],
  SoftwareApplication: [...common, ...sold, 'category', 'operatingSystem'],
};

function questionsIn(text: string): { question?: string; answer: string }[] {
  const blocks = text.split(/\n\s*\n/).filter((block) => block.trim());
  return blocks
    .map((block) => block.trim().split('\n'))
    .map(([question, ...lines]) => ({ question, answer: lines.join(' ') }));
}

export function metaOf(type: SchemaType, typed: Partial<Record<FactName, string>>): Record<string, unknown> {
  const given = factsOfType[type].map((name) => [name, typed[name]?.trim() ?? ''] as const);
  return Object.fromEntries(given.map(([name, value]) => [name, name === 'faqs' ? questionsIn(value) : value]));
}

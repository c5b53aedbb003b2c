import { node, nodeIfAny, type Facts, type SchemaNode } from './facts';
import { openingHours } from './opening-hours';
import * as part from './parts';
import { applicationCategory, count, duration, member, moment } from './values';

export const schemaTypes = [
  'Article',
  'BlogPosting',
  'Product',
  'Person',
  'Organization',
  'WebPage',
  'FAQPage',
  'HowTo',
  'Recipe',
  'Event',
  'LocalBusiness',
  'SoftwareApplication',
] as const;

export type SchemaType = (typeof schemaTypes)[number];

interface PageType {
  /** Beside the name, description, image and address that every type has. */
  properties: (facts: Facts) => SchemaNode;
  /** Paths into the node. `a|b` wants either; `a.b` is asked for only where `a` is an object. */
  required: string;
  recommended: string;
}

const dates = (facts: Facts): SchemaNode => ({
  datePublished: facts.one(
    'datePublished publishedAt published publishDate publishedDate pubDate publishedTime articlePublishedTime date createdAt',
    moment,
  ),
  dateModified: facts.one(
    'dateModified modifiedAt updatedAt modified updated updatedDate lastModified lastUpdated lastmod modifiedTime articleModifiedTime',
    moment,
  ),
});

const authors = (facts: Facts) => part.parties(facts, 'author authors authorName articleAuthor byline', 'Person');
const keywords = (facts: Facts): string => facts.texts('keywords tags', part.COMMAS).join(', ');
const language = (facts: Facts) => facts.text('inLanguage language lang');

const contact = (facts: Facts): SchemaNode => ({
  telephone: facts.text('telephone phone phoneNumber tel'),
  email: facts.text('email'),
  address: part.postalAddress(facts),
  sameAs: part.profiles(facts),
});

const article: PageType = {
  properties: (facts) => ({
    ...dates(facts),
    author: authors(facts),
    publisher: part.parties(facts, 'publisher organization siteName ogSiteName', 'Organization'),
    articleSection: facts.texts('articleSection section category categories', part.LINES),
    keywords: facts.texts('keywords tags', part.COMMAS),
    wordCount: facts.one('wordCount', count),
    inLanguage: language(facts),
  }),
  required: 'headline author datePublished',
  recommended: 'image dateModified description',
};

const PRICED = 'offers.priceCurrency aggregateRating.ratingCount|aggregateRating.reviewCount';

const eventStatus = member(
  'EventScheduled EventCancelled EventPostponed EventRescheduled EventMovedOnline'.split(' '),
  {
    scheduled: 'EventScheduled',
    cancelled: 'EventCancelled',
    canceled: 'EventCancelled',
    postponed: 'EventPostponed',
    rescheduled: 'EventRescheduled',
  },
);

export const pageTypes: Record<SchemaType, PageType> = {
  Article: article,
  BlogPosting: article,
  Product: {
    properties: (facts) => ({
      sku: facts.text('sku'),
      gtin: facts.text('gtin gtin13 ean upc'),
      mpn: facts.text('mpn'),
      brand: facts.each('brand', 'name', (brand) => nodeIfAny('Brand', { name: brand.text('name') }))[0],
      offers: part.offers(facts),
      aggregateRating: part.rating(facts),
    }),
    required: `name offers|aggregateRating ${PRICED}`,
    recommended: 'image description brand sku offers.availability',
  },
  Person: {
    properties: (facts) => ({
      jobTitle: facts.text(`jobTitle role position occupation${facts.text('name fullName') ? ' title' : ''}`),
      worksFor: part.parties(facts, 'worksFor company organization employer', 'Organization'),
      ...contact(facts),
    }),
    required: 'name',
    recommended: 'url image sameAs',
  },
  Organization: {
    properties: (facts) => ({
      logo: part.logoOf(facts),
      legalName: facts.text('legalName'),
      ...contact(facts),
    }),
    required: 'name',
    recommended: 'url logo sameAs',
  },
  WebPage: {
    properties: (facts) => ({ ...dates(facts), inLanguage: language(facts) }),
    required: 'name',
    recommended: 'url description',
  },
  FAQPage: {
    properties: (facts) => ({ ...dates(facts), inLanguage: language(facts), mainEntity: part.questions(facts) }),
    required: 'mainEntity',
    recommended: 'name url',
  },
  HowTo: {
    properties: (facts) => ({
      totalTime: facts.one('totalTime duration time', duration),
      supply: facts.texts('supplies supply materials', part.LINES).map((name) => node('HowToSupply', { name })),
      tool: facts.texts('tools tool', part.LINES).map((name) => node('HowToTool', { name })),
      step: part.steps(facts),
    }),
    required: 'name step',
    recommended: 'image totalTime',
  },
  Recipe: {
    properties: (facts) => ({
      ...dates(facts),
      author: authors(facts),
      prepTime: facts.one('prepTime preparationTime', duration),
      cookTime: facts.one('cookTime cookingTime', duration),
      totalTime: facts.one('totalTime duration time', duration),
      recipeYield: facts.text('recipeYield yield servings serves'),
      recipeCategory: facts.text('recipeCategory category course'),
      recipeCuisine: facts.text('recipeCuisine cuisine'),
      keywords: keywords(facts),
      nutrition: facts.each('nutrition calories', 'calories', (nutrition) =>
        nodeIfAny('NutritionInformation', { calories: nutrition.text('calories')?.replace(/^\d+$/, '$& calories') }),
      )[0],
      recipeIngredient: facts.texts('recipeIngredient ingredients recipeIngredients', part.LINES),
      recipeInstructions: part.steps(facts),
      aggregateRating: part.rating(facts),
    }),
    required: `name image recipeIngredient recipeInstructions ${PRICED}`,
    recommended: 'author totalTime|cookTime recipeYield',
  },
  Event: {
    properties: (facts) => ({
      startDate: facts.one('startDate start startsAt startTime eventDate date', moment),
      endDate: facts.one('endDate end endsAt endTime', moment),
      eventStatus: facts.one('eventStatus status', eventStatus),
      location: part.venue(facts),
      organizer: part.parties(facts, 'organizer organiser host', 'Organization'),
      performer: part.parties(facts, 'performer performers speaker speakers', 'Person'),
      offers: part.offers(facts),
    }),
    required: `name startDate location location.address|location.url ${PRICED}`,
    recommended: 'endDate description image offers organizer',
  },
  LocalBusiness: {
    properties: (facts) => ({
      logo: part.logoOf(facts),
      ...contact(facts),
      geo: part.coordinates(facts),
      openingHours: facts.each(
        'openingHours hours',
        'text',
        (item) => item.one('text', openingHours),
        /[;\n]|(?<=\d|[ap]m), (?=\p{L})/iu,
      ),
      priceRange: facts.text('priceRange'),
    }),
    required: 'name address',
    recommended: 'telephone openingHours geo url',
  },
  SoftwareApplication: {
    properties: (facts) => ({
      applicationCategory: facts.one('applicationCategory category', applicationCategory),
      operatingSystem: facts.texts('operatingSystem os platform platforms', part.COMMAS).join(', '),
      softwareVersion: facts.text('softwareVersion version'),
      offers: part.offers(facts),
      aggregateRating: part.rating(facts),
    }),
    required: `name offers aggregateRating ${PRICED}`,
    recommended: 'applicationCategory operatingSystem',
  },
};

import { node, nodeIfAny, oneOrMany, type Facts, type SchemaNode, type SchemaValue } from './facts';
import { count, currency, decimal, member, moment, price, score } from './values';

export const NAME = 'name title headline ogTitle metaTitle seoTitle h1';
export const DESCRIPTION = 'description metaDescription ogDescription summary excerpt';
export const PAGE_URL = 'url canonical canonicalUrl ogUrl permalink pageUrl link path';
const IMAGE = 'image images ogImage imageUrl cover coverImage featuredImage heroImage thumbnail photo avatar';

export const COMMAS = /\s*[,\n]\s*/;
export const LINES = /\s*\n\s*/;

const pictures = (facts: Facts, spellings: string): string[] =>
  facts.each(spellings, 'url', (image) => image.address('url src contentUrl'));

export const images = (facts: Facts): SchemaValue | undefined => oneOrMany(pictures(facts, IMAGE));

export const logoOf = (facts: Facts): string | undefined => pictures(facts, 'logo logoUrl')[0];

export function profiles(facts: Facts): string[] {
  return facts.each('sameAs socialLinks socials social profiles', 'url', (link) => link.address('url href'), COMMAS);
}

/** People or organisations, each given by a name alone or as an object that may state its type. */
export function parties(facts: Facts, spellings: string, usual: 'Person' | 'Organization'): SchemaValue | undefined {
  const built = facts.each(spellings, 'name', (party) => {
    const isCompany = /^organi[sz]ation$/.test(party.statedType);
    const type = isCompany ? 'Organization' : party.statedType === 'person' ? 'Person' : usual;
    const name = party.text('name');
    const logo = type === 'Organization' ? logoOf(party) : undefined;
    return name ? node(type, { name, url: party.address('url website link'), logo }) : undefined;
  });
  return oneOrMany(built);
}

function addressFields(facts: Facts): SchemaNode | undefined {
  return nodeIfAny('PostalAddress', {
    streetAddress: facts.text('streetAddress street addressLine1'),
    addressLocality: facts.text('addressLocality city locality town'),
    addressRegion: facts.text('addressRegion region state province'),
    postalCode: facts.text('postalCode zip zipCode postcode'),
    addressCountry: facts.text('addressCountry country'),
  });
}

/** An address in one line stays one line: cutting it into parts would be a guess. */
export function postalAddress(facts: Facts): SchemaValue | undefined {
  const [nested] = facts.each('address postalAddress', 'text', (given) => given.text('text') ?? addressFields(given));
  const beside = typeof nested === 'object' ? undefined : addressFields(facts);
  return beside && nested ? { streetAddress: nested, ...beside } : (nested ?? beside);
}

const availability = member(
  'InStock OutOfStock PreOrder BackOrder SoldOut LimitedAvailability Discontinued OnlineOnly InStoreOnly PreSale'.split(
    ' ',
  ),
  { true: 'InStock', available: 'InStock', false: 'OutOfStock', unavailable: 'OutOfStock' },
);

function offerFields(facts: Facts, outer?: Facts): SchemaNode | undefined {
  const given = facts.one('price amount priceAmount productPriceAmount cost', price);
  if (!given) return undefined;
  const currencyIn = (from?: Facts) => from?.one('priceCurrency currency productPriceCurrency', currency);
  const stockIn = (from?: Facts) => from?.one('availability inStock stock', availability);
  return node('Offer', {
    price: given.amount,
    priceCurrency: currencyIn(facts) ?? given.currency ?? currencyIn(outer),
    availability: stockIn(facts) ?? stockIn(outer),
    priceValidUntil: facts.one('priceValidUntil', moment),
    url: outer ? facts.address('url') : facts.address('ticketUrl offerUrl'),
  });
}

export function offers(facts: Facts): SchemaValue | undefined {
  return (
    oneOrMany(facts.each('offers offer tickets price', 'price', (offer) => offerFields(offer, facts))) ??
    offerFields(facts)
  );
}

export function rating(facts: Facts): SchemaNode | undefined {
  const build = (given: Facts): SchemaNode | undefined => {
    const bestRating = given.one('bestRating best', decimal) ?? facts.one('bestRating', decimal);
    const ratingValue = given.one('ratingValue value average', score(bestRating));
    const ratingCount = given.one('ratingCount count', count) ?? facts.one('ratingCount', count);
    const reviewCount = given.one('reviewCount', count) ?? facts.one('reviewCount', count);
    if (ratingValue === undefined) return undefined;
    return node('AggregateRating', { ratingValue, ratingCount, reviewCount, bestRating });
  };
  return facts.each('aggregateRating rating ratingValue', 'ratingValue', build)[0];
}

export function steps(facts: Facts): SchemaNode[] {
  const build = (step: Facts): SchemaNode | undefined => {
    const [text, name] = [step.text('text description instruction body content'), step.text('name title')];
    if (!text && !name) return undefined;
    return node('HowToStep', { name: text && name, text: text ?? name, url: step.address('url'), image: images(step) });
  };
  return facts.each('steps step instructions recipeInstructions directions method', 'text', build, LINES);
}

export function questions(facts: Facts): SchemaNode[] {
  const spellings = 'faqs faq questions faqItems mainEntity items';
  facts.pairs(spellings, 'question', 'answer');
  return facts.each(spellings, 'question', (pair) => {
    const name = pair.text('question q name title');
    const [text] = pair.each('answer a acceptedAnswer text content', 'text', (answer) => answer.text('text'));
    return name && text ? node('Question', { name, acceptedAnswer: node('Answer', { text }) }) : undefined;
  });
}

export function venue(facts: Facts): SchemaNode | undefined {
  const [named] = facts.each('location venue place', 'name', (place) => {
    const name = place.text('name');
    const address = postalAddress(place) ?? postalAddress(facts);
    const url = name && /^https?:\/\//.test(name) ? place.address('name') : !address && place.address('url');
    return url ? node('VirtualLocation', { url }) : nodeIfAny('Place', { name, address });
  });
  return named ?? nodeIfAny('Place', { address: postalAddress(facts) });
}

export function coordinates(facts: Facts): SchemaNode | undefined {
  const build = (given: Facts): SchemaNode | undefined => {
    const [latitude, longitude] = [given.one('latitude lat', decimal), given.one('longitude lng lon', decimal)];
    return latitude === undefined || longitude === undefined
      ? undefined
      : node('GeoCoordinates', { latitude, longitude });
  };
  return facts.each('geo coordinates', 'text', build)[0] ?? build(facts);
}

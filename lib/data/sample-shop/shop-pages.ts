import { shopDetails, shopSections, type ShopSection } from './shop';

// The sample shop's pages as HTML, with the faults that real shops have, for the example of a site audit.

export interface ShopAnswer {
  status?: number;
  html?: string;
  location?: string;
  type?: string;
}

interface Page {
  title: string;
  description: string;
  language: string;
  head: string;
  body: string;
}

export const shopRobots = 'User-agent: *\nDisallow: /checkout/\n\nUser-agent: GPTBot\nDisallow: /\n';

const adding = (html: string) => (page: Page) => ({ body: page.body + html });
const without = (tag: RegExp) => (page: Page) => ({ head: page.head.replace(tag, '') });
const sharedTitle = (): Partial<Page> => ({ title: 'Shop the collection | Larkpeak Outdoor' });

const inHead = (html: string) => (page: Page) => ({ head: page.head + html });
const twin = (language: string, path: string): string => `<link rel="alternate" hreflang="${language}" href="${path}">`;
const policy = (subject: string): string =>
  `<p>This page covers ${subject}. If anything that you bought from us lets you down, write to us with your order number and a photograph, and we will answer within two working days. We pay the postage both ways. Once the parcel reaches our workshop we mend the item, replace it or refund it in full, whichever you prefer, and tell you by email when that is done.</p>`;

/** No list links to it. */
const ORPHAN = '/guides/camp-stove-fuel-types/';
/** Only the journal's third page links to it. */
const OLDEST_POST = '/journal/wild-camping-etiquette/';

const quirks: Record<string, (page: Page) => Partial<Page>> = {
  '/collections/tents/': () => ({ description: '' }),
  '/collections/backpacks/': sharedTitle,
  '/collections/snowshoes/': sharedTitle,
  '/products/titanium-stove/': () => ({ title: 'Stove' }),
  '/products/down-parka/': adding('<img src="/images/parka-front.jpg"><img src="/images/parka-back.jpg">'),
  '/products/rain-shell-jacket/': ({ head }) => ({ head: head.replace('"}<', '",}<') }),
  '/guides/how-to-choose-a-tent/': adding(
    '<p>On long routes an ultralight tent saves a kilogram or more.</p><a href="/products/tent-footprint/">Footprint</a>',
  ),
  '/guides/how-to-break-in-boots/': adding(
    '<p>Waterproof hiking boots take a week longer to soften.</p><a href="/boots/">Boots</a>',
  ),
  '/guides/layering-for-winter-hikes/': adding(
    '<h1>What to wear</h1><p>Start with a merino base layer, and add to it as you cool.</p>',
  ),
  '/journal/hiking-with-a-dog/': without(/<meta property="og:image".*?>/),
  '/journal/autumn-ridge-walks/': ({ head }) => ({ head: `${head}<meta name="robots" content="noindex">` }),
  '/products/camping-hammock/': adding('<img src="/images/hammock-2025.jpg" alt="The hammock between two pines">'),
  '/products/waterproof-hiking-boots/': adding(
    '<p>Unsure of the fit? See <a href="/help/size-chart/#boots">our sizes</a>.</p>',
  ),
  '/products/down-sleeping-bag/': inHead(twin('de', '/de/products/daunenschlafsack/')),
  '/products/ultralight-tent/': inHead(twin('de', '/de/products/ultraleichtzelt/')),
  '/journal/one-pot-camp-dinners/': adding(
    '<p>Read up on camp stove fuel types first, then try <a href="https://trail-recipes.example/dal">this dal</a>.</p>',
  ),
  '/help/returns/': adding(policy('returns')),
  '/help/warranty/': adding(policy('the warranty')),
  '/careers/seasonal-jobs/': () => ({ language: '' }),
  '/gift-cards/': () => ({ body: '<div id="root"></div><script src="/gift-cards.js"></script>' }),
};

const linkTo = (path: string): string => `<a href="${path}">${path.split('/').at(-2)!.replaceAll('-', ' ')}</a> `;
const pathsOf = ({ folder, slugs }: ShopSection): string[] =>
  slugs.map((slug) => (slug ? `${folder}${slug}/` : folder));

/** Every page's menu leads to the collections and the help pages, and the home page to all the rest. */
function menuOf(path: string): string {
  const listed = shopSections
    .flatMap(pathsOf)
    .filter((each) => ![ORPHAN, OLDEST_POST, '/'].includes(each))
    .filter((each) => path === '/' || /^\/(collections|help)\//.test(each));
  const links = [...listed, ...(path === '/' ? ['/journal/'] : [])].map(linkTo).join('');
  return `<nav><a href="/">Home</a> ${links}<a href="/about">About us</a></nav>`;
}

function htmlOf(path: string, slug: string, change = quirks[path]): string {
  const { name, url } = shopDetails;
  const subject =
    slug.replaceAll('-', ' ').replace(/^./, (letter) => letter.toUpperCase()) || 'Hiking and camping gear';
  const plain = {
    title: `${subject} | ${name}${subject.length < 15 ? ' gear shop' : ''}`,
    description: `${path.startsWith('/help/') ? 'Answers to your questions' : subject} from ${name}, the shop for hiking and camping gear that lasts.`,
    language: 'en',
    head: `<link rel="canonical" href="${url}${path}"><meta property="og:image" content="${url}/preview.jpg"><script type="application/ld+json">{"@context":"https://schema.org","@type":"WebPage"}</script>`,
    body: `<h1>${subject}</h1>`,
  };
  const { title, description, language, head, body } = { ...plain, ...change?.(plain) };
  return `<html lang="${language}"><title>${title}</title><meta name="description" content="${description}">${head}${menuOf(path)}${body}`;
}

/** By path, the home page first. */
export function shopPages(): Map<string, ShopAnswer> {
  const pages = shopSections.toReversed().flatMap(({ folder, slugs }) =>
    slugs.map((slug): [string, ShopAnswer] => {
      const path = slug ? `${folder}${slug}/` : folder;
      return [path, { html: htmlOf(path, slug) }];
    }),
  );
  const list = (path: string, slug: string, next: string): [string, ShopAnswer] => [
    path,
    { html: htmlOf(path, slug, adding(linkTo(next))) },
  ];
  const german = '/de/products/ultraleichtzelt/';
  return new Map([
    ...pages,
    list('/journal/', 'journal', '/journal/page/2/'),
    list('/journal/page/2/', 'journal-page-two', '/journal/page/3/'),
    list('/journal/page/3/', 'journal-page-three', OLDEST_POST),
    [german, { html: htmlOf(german, 'ultraleichtzelt', () => ({ language: 'de' })) }],
    ...['front', 'back'].map((side): [string, ShopAnswer] => [`/images/parka-${side}.jpg`, { type: 'image/jpeg' }]),
    ['/about', { status: 301, location: '/about/' }],
    ['/boots/', { status: 301, location: '/shop/boots/' }],
    ['/shop/boots/', { status: 301, location: '/collections/hiking-boots/' }],
  ]);
}

import { shopDetails, shopSections } from './shop';

// The sample shop's pages as HTML, with the faults that real shops have, for the example of a site audit.

export interface ShopAnswer {
  status?: number;
  html?: string;
  location?: string;
}

interface Page {
  title: string;
  description: string;
  head: string;
  body: string;
}

export const shopRobots = 'User-agent: *\nDisallow: /checkout/\n\nUser-agent: GPTBot\nDisallow: /\n';

const adding = (html: string) => (page: Page) => ({ body: page.body + html });
const without = (tag: RegExp) => (page: Page) => ({ head: page.head.replace(tag, '') });
const sharedTitle = (): Partial<Page> => ({ title: 'Shop the collection | Larkpeak Outdoor' });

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
  '/gift-cards/': () => ({ body: '<div id="root"></div><script src="/gift-cards.js"></script>' }),
};

function htmlOf(path: string, slug: string): string {
  const { name, url } = shopDetails;
  const subject =
    slug.replaceAll('-', ' ').replace(/^./, (letter) => letter.toUpperCase()) || 'Hiking and camping gear';
  const plain = {
    title: `${subject} | ${name}${subject.length < 15 ? ' gear shop' : ''}`,
    description: `${subject} from ${name}, the shop for hiking and camping gear that lasts.`,
    head: `<link rel="canonical" href="${url}${path}"><meta property="og:image" content="${url}/preview.jpg"><script type="application/ld+json">{"@context":"https://schema.org","@type":"WebPage"}</script>`,
    body: `<h1>${subject}</h1>`,
  };
  const { title, description, head, body } = { ...plain, ...quirks[path]?.(plain) };
  return `<title>${title}</title><meta name="description" content="${description}">${head}${body}`;
}

/** By path, the home page first. */
export function shopPages(): Map<string, ShopAnswer> {
  const pages = shopSections.toReversed().flatMap(({ folder, slugs }) =>
    slugs.map((slug): [string, ShopAnswer] => {
      const path = slug ? `${folder}${slug}/` : folder;
      return [path, { html: htmlOf(path, slug) }];
    }),
  );
  return new Map([
    ...pages,
    ['/boots/', { status: 301, location: '/shop/boots/' }],
    ['/shop/boots/', { status: 301, location: '/collections/hiking-boots/' }],
  ]);
}

import { fold, splitWords } from '@/lib/analysis/text/words';

export const intents = ['informational', 'commercial', 'transactional', 'navigational'] as const;

export type Intent = (typeof intents)[number];

/** In order of precedence: "how to buy" asks a question, and "best price" means to pay. A dash stands for a space. */
const cues: [Intent, string][] = [
  [
    'navigational',
    'login log-in sign-in signin official-site homepage contact-number customer-service anmelden einloggen connexion iniciar-sesion accedi inloggen logowanie вход официальный ログイン 公式 登录 官网 로그인',
  ],
  [
    'informational',
    'how what why when who guide tutorial meaning definition tips ideas checklist examples wie warum anleitung comment pourquoi cómo por-qué hoe waarom jak dlaczego как почему nasıl cara とは 方法 怎么 如何 什么 방법',
  ],
  [
    'transactional',
    'buy order price prices pricing cost cheap sale discount coupon deal deals shop hire quote rent rental download near-me kaufen preis günstig acheter prix pas-cher comprar precio preço barato comprare prezzo kopen prijs cena sklep купить цена fiyat harga beli 購入 通販 価格 购买 价格 구매 가격',
  ],
  [
    'commercial',
    'best top review reviews vs versus compare comparison alternative alternatives rated company companies agency services software beste vergleich meilleur meilleurs avis comparatif mejor mejores opiniones melhor melhores migliori recensioni najlepszy opinie лучший лучшие отзывы terbaik おすすめ 比較 口コミ 推荐 추천 후기',
  ],
];

const rankByCue = new Map(
  cues.flatMap(([, words], rank) => words.split(' ').map((cue) => [splitWords(cue).join(' '), rank] as const)),
);

/** Words that say why somebody searches, and nothing about what for. */
export const cueWords = [...rankByCue.keys()].filter((cue) => !cue.includes(' '));

/** Words that ask for the same page as the bare product does, as "hire" and "review" do not. */
export const buyingWords =
  'buy price cost cheap sale shop online best near me kaufen preis günstig acheter prix comprar precio preço barato comprare prezzo kopen prijs cena купить цена fiyat harga beli 購入 通販 価格 购买 价格 구매 가격';

/** Tools write "Informational, Commercial" or "I". The first one named counts. */
export function statedIntent(cell: string | null): Intent | null {
  const first = /[a-z]+/.exec(fold(cell ?? ''))?.[0].replace(/^k/, 'c');
  return (first && intents.find((intent) => intent.startsWith(first.slice(0, 3)))) || null;
}

/** With no cue, the kind of page that ranks decides. Null where nothing tells. */
export function inferIntent(text: string, { isBrand, url = '' }: { isBrand: boolean; url?: string }): Intent | null {
  const words = splitWords(text);
  const ranks = words.flatMap((word, at) => [rankByCue.get(word), rankByCue.get(`${word} ${words[at + 1]}`)]);
  const cued = cues.find((_, rank) => ranks.includes(rank))?.[0];
  if (cued) return cued;
  if (isBrand) return 'navigational';
  return /\/(products?|collections?|shop|store|services?|pricing)(\/|$)/.test(url) ? 'commercial' : null;
}

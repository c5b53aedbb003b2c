export interface CauseWording {
  /** What the verdict means, and what to do about it. */
  advice: string;
  /** Usually the owner's own choice, and so no fault unless the page should rank. */
  isOftenMeant?: boolean;
}

export const indexCauses = {
  indexed: { advice: 'Google can show this page.' },
  noindex: {
    advice: 'The page asks not to be indexed. If it should rank, remove the noindex tag or header.',
    isOftenMeant: true,
  },
  robots: {
    advice: 'robots.txt keeps Google from reading the page. If it should rank, remove that rule.',
    isOftenMeant: true,
  },
  redirect: { advice: 'The address leads to another, which Google may index in its place.', isOftenMeant: true },
  alternate: { advice: 'The page names another as its canonical, and Google agrees.', isOftenMeant: true },
  duplicate: {
    advice: 'Google takes the page for a copy of another. Make them differ, or give both one canonical.',
  },
  not_found: { advice: 'The page was gone when Google came. Restore it, or redirect it to what replaced it.' },
  soft_404: { advice: 'The page answers, but looks empty or like an error. Give it content, or answer with 404.' },
  denied: { advice: 'The server refused Google. Check the firewall, and whether the page asks for a sign-in.' },
  server_error: { advice: 'The server failed when Google came. Check its log for that time.' },
  redirect_error: { advice: 'The redirect loops, is too long or leads nowhere. Point it straight at a live page.' },
  crawled: { advice: 'Google read the page and left it out. Add what other pages lack, and link to it.' },
  discovered: {
    advice: 'Google knows the address and has not read it yet. Link to it from pages that it visits often.',
  },
  unknown: { advice: 'Google has not found this address. Link to it and list it in the sitemap.' },
  other: { advice: 'Inspect the page in Search Console for the details.' },
} satisfies Record<string, CauseWording>;

export type IndexCause = keyof typeof indexCauses;

/** The API is asked in English. In an export of another language, the technical terms still tell. */
const signs: [IndexCause, RegExp][] = [
  ['noindex', /noindex|BLOCKED_BY_(META_TAG|HTTP_HEADER)/],
  ['robots', /robots\.txt|DISALLOWED|BLOCKED_(BY_)?ROBOTS_TXT/],
  ['soft_404', /soft.?404|ソフト 404/i],
  ['not_found', /404|NOT_FOUND/],
  ['server_error', /5xx|SERVER_ERROR/],
  ['denied', /40[13]|4xx|ACCESS_(DENIED|FORBIDDEN)/i],
  ['redirect_error', /redirect.error/i],
  ['redirect', /with redirect/i],
  ['alternate', /^Alternat(iv)?e page/],
  ['duplicate', /^Duplicate/],
  ['crawled', /^Crawled/],
  ['discovered', /^Discovered/],
  ['unknown', /unknown to Google/],
];

/** Google's words decide. Its states, which it does document, stand in where the words are new. */
export function causeOf(verdict: { isIndexed: boolean; reason: string; states?: string[] }): IndexCause {
  if (verdict.isIndexed) return 'indexed';
  const within = (text: string): IndexCause | undefined => signs.find(([, sign]) => sign.test(text))?.[0];
  return within(verdict.reason) ?? within(verdict.states?.join(' ') ?? '') ?? 'other';
}

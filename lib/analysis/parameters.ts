/** What is known of a query parameter from its name alone. */
export type ListedKind = 'tracking' | 'session' | 'sorting' | 'view' | 'search' | 'page' | 'paging' | 'language';

export interface Parameter {
  /** In lower case. Empty for a word that stands alone, as in `/?about`. */
  name: string;
  value: string;
}

const names = (list: string): RegExp => new RegExp(`^(?:${list.trim().split(/\s+/).join('|')})$`);

/** These mean nothing else anywhere, and many differ with each click, so they are not even stored. */
const CLICK_TAGS = names(`
  utm_.* mtm_.* pk_.* matomo_.* hsa_.* _hs.* __hs.* mc_[ce]id mkt_tok _x_tr_.* _branch_.* gad_.* gtm_.* _ga _ga_.* _gl _up
  gclid gclsrc dclid gbraid wbraid srsltid gqt fbclid msclkid yclid ysclid ttclid twclid igshid igsh li_fat_id rdt_cid
  epik sccid irclickid cjevent awc s_kwcid ef_id _kx _ke vero_id vero_conv oly_anon_id oly_enc_id ck_subscriber_id
  hsctatracking _bhlid __cf_chl_.* _rsc`);

const SESSION_IDS = names('phpsessid jsessionid aspsessionid.* sessionid session_id sessid cfid cftoken oscsid zenid');

const listed: [ListedKind, RegExp][] = [
  ['tracking', CLICK_TAGS],
  ['session', SESSION_IDS],
  [
    'tracking',
    names(`ref ref_src ref_url referrer referer source src via from campaign cmp cmpid aff affid aff_id affiliate trk
      spm share fbadid _pos _sid _ss _psq _fid _v pr_.* utm .*clid .*click_?id tracking.* .*_(?:source|medium|campaign)`),
  ],
  ['session', names('token nonce _wpnonce redirect redirect_to redirect_uri return_?url return_to next preview.*')],
  [
    'sorting',
    names(
      'sort(?:ing|ierung|eren)? sort[_-].* sort(?:by|order|dir) .*[_-]sort orden(?:ar)? ordem order order[_-]?by dir direction product_list_(?:order|dir)',
    ),
  ],
  [
    'view',
    names(`variant currency amp noamp print limit per_?page page_?size replytocom add-to-cart filter[._].* min_price
      max_price product_list_(?:limit|mode)`),
  ],
  ['search', names('q s search query keyword keywords')],
  ['page', names('p id page_id (?:post|product|products|article|item|topic|thread|category)_?id')],
  ['paging', names('page paged')],
  ['language', names('lang language locale hl')],
];

export function listedKind(name: string): ListedKind | null {
  return listed.find(([, pattern]) => pattern.test(name))?.[0] ?? null;
}

/** Until the data says otherwise, so does a parameter that is on no list. */
export function namesPage(kind: ListedKind | null): boolean {
  return kind === null || kind === 'page' || kind === 'paging' || kind === 'language';
}

export function isNeverStored(name: string): boolean {
  return CLICK_TAGS.test(name) || SESSION_IDS.test(name);
}

const QUERY = /\?([^#]*)/g;

function readParameter(text: string): Parameter {
  const at = text.indexOf('=');
  // A badly escaped link turns `&b=1` into `&amp;b=1`.
  const name = (at < 0 ? text : text.slice(0, at)).toLowerCase().replace(/^(?:amp;)+/, '');
  return at < 0 && !listedKind(name) ? { name: '', value: text } : { name, value: at < 0 ? '' : text.slice(at + 1) };
}

/** Those of the query string, then those of the hash route. */
export function parametersOf(suffix: string): Parameter[] {
  return [...suffix.matchAll(QUERY)].flatMap(([, query]) => query!.split('&').map(readParameter));
}

/** A suffix with only some of its parameters, in their order or sorted. */
export function keepParameters(suffix: string, keeps: (name: string) => boolean, { sorted = false } = {}): string {
  if (!suffix.includes('?')) return suffix;
  return suffix
    .replace(QUERY, (_, query: string) => {
      const kept = query.split('&').filter((text) => keeps(readParameter(text).name));
      return kept.length > 0 ? `?${(sorted ? kept.sort() : kept).join('&')}` : '';
    })
    .replace(/#!?\/?$/, '');
}

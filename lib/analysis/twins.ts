import { splitSpelling } from './urls';

/** A page as its host and one spelling of its path. */
export interface Located {
  host: string;
  spelling: string;
}

const namesOf = (type: 'language' | 'region'): Intl.DisplayNames =>
  new Intl.DisplayNames('en', { type, fallback: 'none' });
const [languages, regions] = [namesOf('language'), namesOf('region')];

/** Taken for a locale wherever they lead an address. Others, such as `tv` or `ai`, are as often a section. */
const USUAL_LANGUAGES =
  'ar bg cs da de el en es et fi fr he hi hu id it ja ko lt lv nb nl no pl pt ro ru sk sl sv th tr uk vi zh'.split(' ');
const USUAL_REGIONS = 'ae at au be br ca ch cn cz dk gb ie in jp kr mx nz se sg tw us za'.split(' ');

const spelledOut = new Set(
  [
    ...USUAL_LANGUAGES.flatMap((code) => [
      languages.of(code),
      new Intl.DisplayNames(code, { type: 'language' }).of(code),
    ]),
    ...USUAL_REGIONS.map((code) => regions.of(code.toUpperCase())),
    ...['usa', 'eu', 'intl', 'global', 'international', 'espanol', 'francais'],
  ].map((name) => name?.toLowerCase().replaceAll(' ', '-')),
);

const isCode = (text: string): boolean =>
  /^[a-z]{2}$/.test(text) && Boolean(languages.of(text) ?? regions.of(text.toUpperCase()));

/** `en-gb`, `pt_BR`, `us-en`, `zh-hans`, `es-419`. */
function isPair(text: string): boolean {
  const [, first, second] = /^([a-z]{2})[-_]([a-z]{2}|han[st]|419)$/.exec(text) ?? [];
  if (!first || !second) return false;
  return (
    [first, second].some((code) => USUAL_LANGUAGES.includes(code)) &&
    isCode(first) &&
    (second.length > 2 || isCode(second))
  );
}

/** Run together, most pairs of codes are words (`plus`, `rose`, `skin`), so only the pairs in real use count. */
const RUN_TOGETHER =
  /^(en(us|gb|uk|au|ca|ie|in|nz|sg|za|ae)|es(es|mx|us|ar|cl|co)|pt(br|pt)|de(de|at|ch)|fr(fr|ca|be|ch)|nl(nl|be)|zh(cn|tw|hk))$/;

const isUsual = (text: string): boolean =>
  USUAL_LANGUAGES.includes(text) ||
  USUAL_REGIONS.includes(text) ||
  spelledOut.has(text) ||
  isPair(text) ||
  RUN_TOGETHER.test(text);

/** The language or region that an address names in its subdomain, first folders or parameters. Empty for none. */
export function localeOf({ host, spelling }: Located): string {
  const [path, suffix] = splitSpelling(spelling.toLowerCase());
  const [label, ...domain] = host.split('.');
  const folders = path.split('/').slice(1, 3);
  const parameter = /[?&](?:lang|language|locale|hl|country|region)=([\w-]+)/.exec(suffix)?.[1];
  const leading = folders.filter((folder, at) => isUsual(folder) && (at === 0 || folder.length <= 5));
  return [domain.length > 1 && isUsual(label!) && label, ...leading, parameter].filter(Boolean).join('/');
}

function partsOf({ host, spelling }: Located): string[] {
  return `${host}/${spelling}`
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter((part) => part && part !== 'com');
}

/** What is left of an address without its locale, so that a page's twins have the same. */
export function withoutLocale(page: Located): string {
  const locale = localeOf(page).split(/[/_-]/);
  return partsOf(page)
    .filter((part) => !locale.includes(part) && !/^(lang|language|locale|hl|country|region)$/.test(part))
    .join('/');
}

/** Whether two pages serve different languages or regions, going by their addresses. Both are then meant to rank. */
export function areTwins(a: Located, b: Located): boolean {
  if (localeOf(a) !== localeOf(b)) return true;
  // As in `/kettle-uk` and `/kettle-us`, or `example.de` and `example.fr`.
  const differing = [...new Set(partsOf(a)).symmetricDifference(new Set(partsOf(b)))];
  return differing.length > 0 && differing.every((part) => isCode(part) || spelledOut.has(part));
}

/** From `example.com/a`. */
export function located(url: string): Located {
  const at = url.indexOf('/');
  return at < 0 ? { host: url, spelling: '/' } : { host: url.slice(0, at), spelling: url.slice(at) };
}

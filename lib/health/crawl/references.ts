import { decodePath } from '@/lib/analysis/urls';
import type { HtmlFacts } from '../page/read-html';
import { clip, tidy } from '../page/text';
import { hostOf, linkAddress, resolveAddress } from './addresses';
import type { Alternate, References } from './types';

const MAX_IDS = 5000;
const MAX_OF_A_KIND = 300;
/** The top of the page, a route, a text fragment, or values for a script. */
const NO_ELEMENT = /^(top$|_?$|0$|[/!?])|:~:|[=&]/i;

const distinct = (items: (string | null)[]): string[] =>
  [...new Set(items.filter((item) => item !== null))].slice(0, MAX_OF_A_KIND);

/** From the head's links and from the Link header. */
export function alternatesOf(html: HtmlFacts, linkHeader: string, base: string): Alternate[] {
  const inHeader = [...linkHeader.matchAll(/<([^<>]*)>[^<]*?hreflang="?([\w-]+)/gi)].map(([, href, language]) => ({
    href: href!,
    language: language!,
  }));
  return [...html.alternates, ...inHeader].slice(0, MAX_OF_A_KIND).flatMap(({ href, language }) => {
    const url = href && resolveAddress(href, base);
    return url ? { language: clip(language, 40), url } : [];
  });
}

export function referencesOf(html: HtmlFacts, url: string, base: string): References {
  const host = hostOf(url);
  const [fragments, outside]: [string[], (string | null)[]] = [[], []];
  for (const { href, isControl } of html.links) {
    const fragment = href.includes('#') ? tidy(decodePath(href.slice(href.indexOf('#') + 1))) : '';
    const isFragment = !isControl && !NO_ELEMENT.test(fragment) && fragment.length < 200;
    const target = isFragment || href.includes('//') ? linkAddress(href, base) : null;
    if (target && hostOf(target) !== host) outside.push(resolveAddress(href, base));
    else if (target && isFragment) fragments.push(`${href.startsWith('#') && base === url ? url : target}#${fragment}`);
  }
  // An address that is still a template's placeholder is filled in by a script.
  const images = html.images.map(({ src }) => (/^(#|$)|\{/.test(src) ? null : resolveAddress(src, base)));
  return {
    ids: html.ids.length > MAX_IDS ? null : [...new Set(html.ids.map((id) => clip(tidy(decodePath(id)), 200)))],
    fragments: distinct(fragments),
    images: distinct(images),
    outside: distinct(outside),
  };
}

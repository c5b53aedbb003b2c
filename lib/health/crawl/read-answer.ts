import { AppError } from '@/lib/platform/errors';
import type { Fetched } from '@/lib/services/guarded-fetch';
import { readJsonLd } from '../page/json-ld';
import { parseInTime } from '../page/parse-in-time';
import { metaOf, readHtml, type HtmlFacts } from '../page/read-html';
import { clip, countWords } from '../page/text';
import { linkAddress, resolveAddress } from './addresses';
import { decodeHtml } from './decode-html';
import { hasChallengeHeader, isChallenge, isRefusal, isScriptShell } from './obstacles';
import { alternatesOf, referencesOf } from './references';
import type { PageFacts, Reading, UncheckedReason, Visit } from './types';

const PROSE_KEPT = 6000;
const MAIN_TEXT_KEPT = 12_000;
const MAX_LINKS = 5000;

export const bare = (visit: Visit): Reading => ({ visit, links: [], prose: '' });

export const unchecked = (reason: UncheckedReason, detail: string): Reading =>
  bare({ outcome: 'unchecked', reason, detail });

/** A header may address one crawler at a time, as in `bingbot: noindex`. Only what reaches Google counts. */
function saysNoindex(directives: string): boolean {
  let agent = '';
  return directives
    .toLowerCase()
    .split(',')
    .some((part) => {
      const [, name, rule = ''] = /^\s*(?:(?!max-|unavailable_after)([a-z][\w-]*):)?\s*(.*)/s.exec(part)!;
      agent = name ?? agent;
      return /^(googlebot)?$/.test(agent) && /^none\b|\bnoindex\b/.test(rule);
    });
}

export function noindexOf({ meta }: Pick<HtmlFacts, 'meta'>, { headers }: Pick<Fetched, 'headers'>): string | null {
  for (const name of ['robots', 'googlebot']) {
    const content = meta.get(name)?.find(saysNoindex);
    if (content) return `<meta name="${name}" content="${clip(content, 100)}">`;
  }
  const header = String(headers['x-robots-tag'] ?? '');
  return saysNoindex(header) ? `X-Robots-Tag: ${clip(header, 100)}` : null;
}

function factsOf(html: HtmlFacts, answer: Pick<Fetched, 'headers'>, wordCount: number, base: string): PageFacts {
  const { types, faults } = readJsonLd(html.jsonLd);
  const schemaTypes = [...new Set([...types, ...html.itemTypes.slice(0, 10).map((type) => clip(type, 60))])];
  const unnamed = html.images.filter(({ alt }) => alt === null);
  const inHeader = /<([^<>]*)>[^,<]*;\s*rel="?canonical/i.exec(String(answer.headers.link ?? ''))?.[1];
  const kept = (text: string | null): string | null => text && clip(text, 1000);
  return {
    title: kept(html.title),
    description: kept(metaOf(html, 'description')),
    h1s: html.headings.flatMap(({ level, text }) => (level === 1 ? clip(text, 200) : [])).slice(0, 50),
    canonicals: [...html.canonicals, ...(inHeader ? [inHeader] : [])].slice(0, 5).map((href) => clip(href, 2000)),
    noindex: noindexOf(html, answer),
    imagesWithoutAlt: { count: unnamed.length, examples: unnamed.slice(0, 3).map(({ src }) => clip(src, 100)) },
    schemaTypes,
    jsonLdFaults: faults.slice(0, 3),
    ogImage: kept(metaOf(html, 'og:image', 'og:image:url', 'og:image:secure_url')),
    isArticle:
      schemaTypes.some((type) => /Article$|Posting$/.test(type)) || metaOf(html, 'article:published_time') !== null,
    wordCount,
    language: html.language && clip(html.language, 40),
    alternates: alternatesOf(html, String(answer.headers.link ?? ''), base),
    subheadings: html.main.headings,
  };
}

const challenged = (): Reading => unchecked('challenge', 'A bot check was served in place of the page.');

function readPage(answer: Fetched, source: string): Reading {
  const html = readHtml(source);
  const wordCount = countWords(html.prose.slice(0, 200_000));
  if (isChallenge(source, html, wordCount)) return challenged();
  const base = resolveAddress(html.base ?? '', answer.url) ?? answer.url;
  const refresh = /^[01]\s*[;,]\s*url\s*=\s*['"]?([^'"]+)/i.exec(metaOf(html, 'refresh') ?? '')?.[1];
  const to = refresh && resolveAddress(refresh, base);
  if (to) return bare({ outcome: 'redirect', status: answer.status, to });

  const links = html.links.slice(0, MAX_LINKS).flatMap(({ href, isInContent }) => {
    const url = linkAddress(href, base);
    return url ? { url, isInContent } : [];
  });
  const facts = factsOf(html, answer, wordCount, base);
  if (isScriptShell(html, wordCount)) {
    const detail = 'Its content is drawn by JavaScript, which Pagetide does not run. Only its raw head was read.';
    return { visit: { outcome: 'unchecked', reason: 'needs_javascript', detail, head: facts }, links, prose: '' };
  }
  return {
    visit: { outcome: 'page', facts, references: referencesOf(html, answer.url, base) },
    links,
    prose: clip(html.prose, PROSE_KEPT),
    mainText: clip(html.main.text, MAIN_TEXT_KEPT),
  };
}

/** What one answer, with no redirect followed, says of its address. */
export function readAnswer(answer: Fetched): Reading {
  const { status, headers, body, url } = answer;
  if (hasChallengeHeader(answer)) return challenged();
  if (isRefusal(status)) return unchecked('refused', `The server refused us with status ${status}.`);
  // Node.js reads headers as Latin-1, and servers send addresses in UTF-8.
  const location = headers.location?.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
  const to = status >= 300 && status < 400 && location && resolveAddress(location, url);
  if (to) return bare({ outcome: 'redirect', status, to });
  if (status >= 300) return bare({ outcome: 'error', status });

  const type = headers['content-type'];
  const isHtml = type ? /html/i.test(type) : /^\s*</.test(new TextDecoder().decode(body.subarray(0, 1000)));
  if (!isHtml) return bare({ outcome: 'file' });
  try {
    return parseInTime('The page', () => readPage(answer, decodeHtml(body, type)));
  } catch (error) {
    if (error instanceof AppError) return unchecked('too_large', error.message);
    throw error;
  }
}

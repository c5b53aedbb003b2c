import { AppError } from '@/lib/platform/errors';
import type { Fetched } from '@/lib/services/guarded-fetch';
import type { PageContent } from '@/lib/traffic/pure/watched';
import { hostOf, resolveAddress } from '../crawl/addresses';
import { decodeHtml } from '../crawl/decode-html';
import { hasChallengeHeader, isChallenge } from '../crawl/obstacles';
import { noindexOf, readAnswer } from '../crawl/read-answer';
import { parseInTime } from '../page/parse-in-time';
import { metaOf, readHtml } from '../page/read-html';
import { clip, countWords } from '../page/text';
import { isSamePage, type Answer } from '../pure/watch/sighting';
import { readMainText } from './read-main-text';

const TEXT_KEPT = 12_000;
const BARE_WORDS = 60;
const CHALLENGED = 'A bot check was served in place of the page.';
/** Too loose for a page of any substance, so it is tried only on a bare one. */
const CHALLENGE_HINT = /captcha|turnstile|challenge|\b(human|robot|bots?)\b|verif(y|ication)|security check/i;

type Body = Pick<Answer, 'content' | 'blocks' | 'isBare'>;

/** One answer, with no redirect followed. */
export type Hop = { obstacle: string } | { to: string } | Body;

export const NO_BODY: Body = { content: null, blocks: null, isBare: false };

/** Where there are several, one that points away is the one that can do harm. */
function canonicalOf({ url, headers }: Fetched, hrefs: string[], base: string): string | null {
  const inHeader = /<([^<>]*)>[^,<]*;\s*rel="?canonical/i.exec(String(headers.link ?? ''))?.[1];
  const all = [...hrefs, inHeader].flatMap((href) => (href && resolveAddress(href, base)) || []);
  return all.find((canonical) => !isSamePage(canonical, url)) ?? all[0] ?? null;
}

/** A PDF has only its headers to say noindex with. */
function fileContent(answer: Fetched): PageContent {
  return {
    ...{ title: null, description: null, h1: null, language: null, text: null, wordCount: null },
    headings: [],
    hreflang: [],
    canonical: canonicalOf(answer, [], answer.url),
    noindex: noindexOf({ meta: new Map() }, answer),
  };
}

function readPage(answer: Fetched, source: string, isShell: boolean): Hop {
  const html = readHtml(source);
  const { blocks, headings, language, alternates } = readMainText(source);
  const base = resolveAddress(html.base ?? '', answer.url) ?? answer.url;
  const [text, description] = [blocks.join('\n'), metaOf(html, 'description')];
  const linksToSite = html.links.some(({ href }) => {
    const target = resolveAddress(href, base);
    return target && hostOf(target) === hostOf(answer.url) && !isSamePage(target, answer.url);
  });
  const wordCount = countWords(text);
  const isBare = wordCount < BARE_WORDS && !description && !linksToSite && html.canonicals.length === 0;
  if (isBare && CHALLENGE_HINT.test(`${html.title} ${html.prose} ${html.emptyElements.join(' ')}`))
    return { obstacle: CHALLENGED };
  const h1 = html.headings.find(({ level, text: words }) => level === 1 && words)?.text;
  const content: PageContent = {
    title: html.title && clip(html.title, 1000),
    description: description && clip(description, 1000),
    h1: h1 ? clip(h1, 300) : null,
    headings,
    language,
    canonical: canonicalOf(answer, html.canonicals, base),
    hreflang: alternates.flatMap(({ language: tag, href }) => {
      const url = resolveAddress(href, base);
      return url ? { language: tag, url } : [];
    }),
    noindex: noindexOf(html, answer),
    text: isShell ? null : clip(text, TEXT_KEPT),
    wordCount: isShell ? null : wordCount,
  };
  return { content, blocks: isShell ? null : blocks, isBare };
}

/** The crawler takes every 503 for a refusal. Without a bot check in it, it is the site being down. */
function readUnavailable(source: string): Hop {
  const html = readHtml(source);
  return isChallenge(source, html, countWords(html.prose.slice(0, 10_000))) ? { obstacle: CHALLENGED } : NO_BODY;
}

export function readContent(answer: Fetched): Hop {
  const { status, body, headers } = answer;
  const parsing = (read: (source: string) => Hop): Hop => {
    try {
      return parseInTime('The page', () => read(decodeHtml(body, headers['content-type'])));
    } catch (error) {
      if (error instanceof AppError) return { obstacle: error.message };
      throw error;
    }
  };
  if (status === 503 && !hasChallengeHeader(answer)) return parsing(readUnavailable);
  const { visit } = readAnswer(answer);
  if (visit.outcome === 'redirect') return { to: visit.to };
  if (visit.outcome === 'error') return NO_BODY;
  if (visit.outcome === 'file') return { ...NO_BODY, content: fileContent(answer), isBare: body.length === 0 };
  const isShell = visit.outcome === 'unchecked' && visit.reason === 'needs_javascript';
  if (visit.outcome === 'unchecked' && !isShell) return { obstacle: visit.detail };
  return parsing((source) => readPage(answer, source, isShell));
}

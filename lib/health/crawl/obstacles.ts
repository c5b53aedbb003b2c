import type { Fetched } from '@/lib/services/guarded-fetch';
import type { HtmlFacts } from '../page/read-html';

const REFUSALS = [401, 403, 406, 407, 408, 418, 429, 451, 503, 999];
const CHALLENGE_TITLE =
  /^(just a moment|attention required|access denied|access to this page has been denied|pardon our interruption|one moment,? please|(human|bot|robot) (verification|check)|are you a (robot|human)|(vercel )?security check(point)?|making sure you.re not a bot|ddos-guard|checking your browser|request rejected|client challenge|sucuri website firewall)(\W*$|\W*[|–-] )/i;
const CHALLENGE_TEXT =
  /(verify(ing)?|confirm|prove) (that )?you(.re| are) (a )?(human|not a (ro)?bot)|checking (if the site connection is secure|your browser)|enable javascript and cookies to continue/i;
/** Scripts that stand in for a page. Real pages load some of them too, so only one with next to no text counts. */
const CHALLENGE_SCRIPT = /_cf_chl_opt|captcha-delivery\.com|_Incapsula_Resource|\/sgcaptcha\/|px-captcha|awswaf\.com/;
const MOUNT_POINT =
  /^(app-root|[\w-]+-app)\b| (root|app|__next|__nuxt|___gatsby|q-app|svelte|react-root|app-root)$|^\w+ (root|app|__next|__nuxt) /;

export function isRefusal(status: number): boolean {
  return REFUSALS.includes(status);
}

export function hasChallengeHeader({ headers }: Fetched): boolean {
  return Boolean(headers['cf-mitigated'] ?? headers['x-vercel-mitigated'] ?? headers['x-amzn-waf-action']);
}

export function isChallenge(html: string, { title, prose }: HtmlFacts, wordCount: number): boolean {
  if (wordCount > 150) return false;
  const hasNoTitle = (title ?? '').length < 30;
  return (
    CHALLENGE_TITLE.test(title ?? '') ||
    (hasNoTitle && wordCount < 60 && CHALLENGE_TEXT.test(prose)) ||
    (wordCount < 20 && CHALLENGE_SCRIPT.test(html))
  );
}

/** True where the page's content is not in its HTML, but put there by a script. */
export function isScriptShell(
  { scriptCount, headings, emptyElements, noscript, images, links }: HtmlFacts,
  wordCount: number,
): boolean {
  if (scriptCount === 0 || headings.some(({ level, text }) => level === 1 && text)) return false;
  const awaitsScript = emptyElements.some((element) => MOUNT_POINT.test(element)) || /javascript/i.test(noscript);
  const isBlank =
    wordCount < 4 && headings.length === 0 && images.length < 2 && !links.some(({ isInContent }) => isInContent);
  return isBlank || (awaitsScript && wordCount < 50);
}

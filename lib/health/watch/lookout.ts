import { FetchError, fetchLimits } from '@/lib/services/guarded-fetch';
import { hasChallengeHeader, isRefusal } from '../crawl/obstacles';
import { AGENT, type Robots } from '../crawl/robots';
import { Visitor } from '../crawl/visitor';
import { seemsChanged, type KnownPage } from '../pure/watch/settle-page';
import { finalStatus, isGone, isSamePage, type Answer, type Sighting } from '../pure/watch/sighting';
import { NO_BODY, readContent } from './read-content';

/** What Google reads of a robots.txt. */
const ROBOTS_BYTES = 500 * 1024;

/** `isCurrent` is false where the file was kept from us, and the last one that we saw stands in. */
type RobotsFile = { rules: Robots; isCurrent: boolean } | { failure: string } | FetchError;

/** `lastUrl` is the last spelling of the page itself that was asked for. */
type Look = { lastUrl: string } & ({ answer: Answer } | { obstacle: string });

const messageOf = (error: unknown): string => {
  if (error instanceof FetchError) return error.message;
  throw error;
};

/** Reads watched pages through the crawler's visitor, so at its pace and only where robots.txt lets us. */
export class Lookout {
  readonly visitor: Visitor;
  private readonly files = new Map<string, RobotsFile>();

  constructor(
    /** The last robots.txt that could be read, by origin. Newer ones are written into it. */
    readonly robotsTexts: Record<string, string>,
    signal: AbortSignal,
  ) {
    this.visitor = new Visitor({}, signal);
  }

  private async fetchRobots(origin: string): Promise<RobotsFile> {
    const answer = await this.visitor.fetchPatiently(`${origin}/robots.txt`, {});
    const { status, body } = answer;
    const isChallenged = hasChallengeHeader(answer);
    if (status >= 500 && status < 600 && !isChallenged) return { failure: `robots.txt answers with status ${status}` };
    if (status === 429) return new FetchError('refused', 'The server refused us robots.txt with status 429.');
    const text = status === 200 ? new TextDecoder().decode(body.subarray(0, ROBOTS_BYTES)).replaceAll('\0', '') : '';
    const isCurrent = !isChallenged && !isRefusal(status) && !(/^\s*</.test(text) && 'obstacle' in readContent(answer));
    if (isCurrent) this.robotsTexts[origin] = text;
    this.visitor.robotsTexts[origin] = this.robotsTexts[origin] ?? '';
    return { rules: await this.visitor.robotsOf(origin), isCurrent };
  }

  private async robotsOf(address: string): Promise<RobotsFile> {
    const { origin } = new URL(address);
    if (!this.files.has(origin)) {
      const failed = (error: unknown): FetchError => new FetchError('unreachable', messageOf(error));
      this.files.set(origin, await this.fetchRobots(origin).catch(failed));
    }
    return this.files.get(origin)!;
  }

  private async reasonNotToAsk(address: string): Promise<string | null> {
    const file = await this.robotsOf(address);
    if (file instanceof FetchError) return file.message;
    if ('failure' in file) return `${file.failure}, and until it can be read no page may be crawled.`;
    const rule = file.rules.ruleAgainst(address, AGENT);
    return rule && `robots.txt forbids it to us: ${rule}.`;
  }

  private async ask(address: string): Promise<{ status: number; hop: ReturnType<typeof readContent> }> {
    try {
      const obstacle = await this.reasonNotToAsk(address);
      if (obstacle) return { status: 0, hop: { obstacle } };
      const answer = await this.visitor.fetchPatiently(address, { followsRedirects: false });
      return { status: answer.status, hop: readContent(answer) };
    } catch (error) {
      return { status: 0, hop: { obstacle: messageOf(error) } };
    }
  }

  async look(url: string): Promise<Look> {
    let [address, lastUrl] = [url, url];
    /** Of the redirect that left the page. */
    let leftWith: number | undefined;
    for (let hops = 0; ; hops++) {
      const { status, hop } = await this.ask(address);
      if ('obstacle' in hop) return { lastUrl, ...hop };
      if (!('to' in hop) || hops === fetchLimits.redirects) {
        const isEndless = 'to' in hop;
        // An endless chain has no target but the page itself, and a refresh has no status that says so.
        const end = { to: isEndless ? url : address, status: isEndless ? Math.max(status, 300) : status };
        const redirect = isEndless || leftWith ? end : null;
        return { lastUrl, answer: { status: leftWith ?? status, redirect, ...('to' in hop ? NO_BODY : hop) } };
      }
      address = hop.to;
      if (isSamePage(address, url)) [lastUrl, leftWith] = [address, undefined];
      else leftWith ??= status;
    }
  }

  async googlebotRule(address: string): Promise<Sighting['robots']> {
    const file = await this.robotsOf(address);
    if (file instanceof FetchError) return null;
    if ('failure' in file) return file;
    return file.isCurrent ? { rule: file.rules.ruleAgainst(address, 'Googlebot') } : null;
  }

  /** The data may have either spelling of a page whose server knows only one. */
  private async findSpelling(url: string, first: Look): Promise<Look> {
    if (!('answer' in first) || !isGone(finalStatus(first.answer))) return first;
    const twin = new URL(url);
    twin.pathname = twin.pathname.endsWith('/') ? twin.pathname.slice(0, -1) : `${twin.pathname}/`;
    const second = twin.href === url ? first : await this.look(twin.href);
    return 'answer' in second && second.answer.content ? second : first;
  }

  /** `url` is the spelling under which to ask for the page from now on. */
  async sight(page: KnownPage): Promise<{ url: string; sighting: Sighting }> {
    const isNew = (page.reading?.status ?? null) === null;
    const asked = await this.look(page.url);
    const first = isNew ? await this.findSpelling(page.url, asked) : asked;
    const robots = await this.googlebotRule(first.lastUrl);
    if ('obstacle' in first) return { url: page.url, sighting: { robots, answers: [], obstacle: first.obstacle } };
    const url = isNew && isSameButForSlash(first.lastUrl, page.url) ? first.lastUrl : page.url;
    const second = seemsChanged(page, first.answer) ? await this.look(url) : null;
    const answers = [first.answer, ...(second && 'answer' in second ? [second.answer] : [])];
    return { url, sighting: { robots, answers, obstacle: null } };
  }
}

function isSameButForSlash(a: string, b: string): boolean {
  return a.replace(/\/(?=\?|$)/, '') === b.replace(/\/(?=\?|$)/, '');
}

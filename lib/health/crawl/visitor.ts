import { setTimeout as sleep } from 'node:timers/promises';
import { settings } from '@/lib/platform/settings';
import { takeTurn } from '@/lib/platform/take-turn';
import { FetchError, guardedFetch, type Fetched, type FetchOptions } from '@/lib/services/guarded-fetch';
import { hostOf, isFile } from './addresses';
import { bare, readAnswer, unchecked } from './read-answer';
import { AGENT, readRobots, type Robots } from './robots';
import type { Reading } from './types';

/** What Google reads of a robots.txt. */
const ROBOTS_BYTES = 500 * 1024;
const MAX_DELAY_SECONDS = 300;
const MAX_RETRY_SECONDS = 120;
const PASSING_FAULTS = [429, 500, 502, 503, 504];
const headers = { accept: 'text/html,application/xhtml+xml,*/*;q=0.8' };

function retryAfterMs({ headers: { 'retry-after': given } }: Fetched): number {
  const milliseconds = /^\d+$/.test(given ?? '') ? Number(given) * 1000 : Date.parse(given ?? '') - Date.now();
  return Math.min(milliseconds || 0, MAX_RETRY_SECONDS * 1000);
}

/** Makes a crawl's requests: one at a time, at the host's pace, and only those that robots.txt allows. */
export class Visitor {
  private readonly robots = new Map<string, Robots | FetchError>();
  /** Doubles each time the server asks us to slow down, and eases off while it does not. */
  private caution = 1;

  constructor(
    /** By origin. Those that are fetched are added. */
    readonly robotsTexts: Record<string, string>,
    private readonly signal: AbortSignal,
  ) {}

  gapMs(address: string): number {
    const robots = this.robots.get(new URL(address).origin);
    const asked = robots && !(robots instanceof FetchError) ? robots.delaySeconds * 1000 : 0;
    return Math.max(asked, settings().PAGETIDE_CRAWL_GAP_MS * this.caution);
  }

  /** The pace is kept in Postgres, so it holds across all crawls of a host. */
  async fetch(address: string, options: FetchOptions = {}): Promise<Fetched> {
    if (!URL.canParse(address)) throw new FetchError('refused', 'That is not a web address.');
    await takeTurn(`crawl:${hostOf(address)}`, this.gapMs(address), this.signal);
    return guardedFetch(address, { headers, ...options });
  }

  /** A fault that may pass gets one more try, no sooner than the server asks. */
  async fetchPatiently(address: string, options: FetchOptions): Promise<Fetched> {
    const first = await this.fetch(address, options).catch((error: unknown) => {
      if (error instanceof FetchError && error.failure === 'unreachable') return null;
      throw error;
    });
    const isStrained = first?.status === 429 || first?.status === 503;
    this.caution = isStrained ? Math.min(this.caution * 2, 16) : Math.max(1, this.caution * 0.95);
    if (first && !PASSING_FAULTS.includes(first.status)) return first;
    await sleep(Math.max(first ? retryAfterMs(first) : 0, this.gapMs(address)), undefined, { signal: this.signal });
    return this.fetch(address, options);
  }

  /** As RFC 9309 has it: no file allows everything, and a file that cannot be had allows nothing. */
  private async loadRobots(origin: string): Promise<Robots> {
    if (this.robotsTexts[origin] === undefined) {
      const { status, body } = await this.fetchPatiently(`${origin}/robots.txt`, {});
      if (status >= 500 || status === 429)
        throw new FetchError(
          'unreachable',
          `${origin}/robots.txt answers with status ${status}, and until it can be read no page may be crawled.`,
        );
      const text = status === 200 ? new TextDecoder().decode(body.subarray(0, ROBOTS_BYTES)) : '';
      this.robotsTexts[origin] = text.replaceAll('\0', '');
    }
    const robots = readRobots(origin, this.robotsTexts[origin]);
    if (robots.delaySeconds <= MAX_DELAY_SECONDS) return robots;
    throw new FetchError(
      'refused',
      `${origin}/robots.txt asks for more than ${MAX_DELAY_SECONDS} seconds between pages, which is too slow to crawl.`,
    );
  }

  async robotsOf(address: string): Promise<Robots> {
    const { origin } = new URL(address);
    const keep = (error: unknown): FetchError => {
      if (error instanceof FetchError) return error;
      throw error;
    };
    const robots = this.robots.get(origin) ?? (await this.loadRobots(origin).catch(keep));
    this.robots.set(origin, robots);
    if (robots instanceof FetchError) throw robots;
    return robots;
  }

  /** Rejects with a FetchError where there is no answer. */
  async request(address: string, isLikelyFile = isFile(address)): Promise<Reading> {
    const rule = (await this.robotsOf(address)).ruleAgainst(address, AGENT);
    if (rule) return unchecked('robots', `robots.txt forbids it to us: ${rule}.`);
    const options = { followsRedirects: false };
    // Many servers answer HEAD wrongly, so only a yes is believed.
    const head = isLikelyFile ? await this.fetch(address, { ...options, method: 'HEAD' }) : null;
    if (head?.status === 200 && !/html/i.test(head.headers['content-type'] ?? '')) return bare({ outcome: 'file' });
    return readAnswer(await this.fetchPatiently(address, options));
  }

  async visit(address: string, isLikelyFile = isFile(address)): Promise<Reading> {
    try {
      return await this.request(address, isLikelyFile);
    } catch (error) {
      if (!(error instanceof FetchError)) throw error;
      if (error.failure !== 'too_large') return unchecked('unreachable', error.message);
      return isLikelyFile ? bare({ outcome: 'file' }) : unchecked('too_large', error.message);
    }
  }
}

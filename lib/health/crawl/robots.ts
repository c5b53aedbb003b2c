import robotsParser from 'robots-parser';
import { clip, tidy } from '../page/text';

export const AGENT = 'Pagetide';

export interface Robots {
  /** The line that forbids an address to a crawler, or null where it is allowed. */
  ruleAgainst: (address: string, agent: string) => string | null;
  delaySeconds: number;
  sitemaps: string[];
}

export function readRobots(origin: string, text: string): Robots {
  const parsed = robotsParser(`${origin}/robots.txt`, text);
  const lines = text.split(/\r\n|\r|\n/);
  return {
    ruleAgainst(address, agent) {
      if (parsed.isAllowed(address, agent) !== false) return null;
      const line = parsed.getMatchingLineNumber(address, agent);
      return `line ${line}, “${clip(tidy(lines[line - 1]!), 100)}”`;
    },
    delaySeconds: Math.max(0, parsed.getCrawlDelay(AGENT) ?? 0),
    sitemaps: parsed.getSitemaps(),
  };
}

import { compilePatterns } from '@/lib/analysis/patterns';
import { assignPages } from '@/lib/analysis/roll-up';
import { clamp } from '@/lib/analysis/statistics';
import type { Candidate, Weigher } from './candidate';
import { trafficOf, type PageTraffic } from './traffic';

/** Less of the traffic than this is not worth a row. */
const MIN_SHARE = { section: 0.01, word: 0.02, page: 0.05, rest: 0.05 };
/** Nor are fewer visits than this. On a site too young to have many, a tenth of them will do, or a sizeable section. */
const MIN_VISITS = 10;
const YOUNG_SITE = { visits: 100, minVisits: 3, sectionWeight: 0.04 };
/** The site's own sections are surer than a shared word, and a lone page is hardly a cluster. */
const PREFERENCE = { section: 1.5, word: 1, page: 0.5, rest: 1 };
/** A candidate that loses more of itself to earlier ones no longer is what its name says. */
const MAX_LOST = 0.5;

/** Picks clusters one at a time. Each excludes the pages of those before it, so no page is in two. */
export class Selection {
  readonly chosen: Candidate[] = [];
  private readonly covered = new Set<PageTraffic>();
  private readonly alone = new Set<PageTraffic>();
  private readonly total: number;

  constructor(
    private readonly pages: PageTraffic[],
    private readonly weigh: Weigher,
  ) {
    this.total = trafficOf(pages);
  }

  /** Adds whichever candidate adds most, until there are `limit` clusters or none is worth adding. */
  fill(candidates: Candidate[], limit: number): void {
    const { members } = assignPages(this.pages, candidates);
    while (this.chosen.length < limit) {
      const gains = candidates.map((candidate, index) => this.gainOf(candidate, members[index]!));
      const best = gains.indexOf(Math.max(...gains));
      if (!gains[best]) return;
      this.add(candidates[best]!, members[best]!);
    }
  }

  private gainOf({ kind, name }: Candidate, own: PageTraffic[]): number {
    const added = own.filter((page) => !this.covered.has(page));
    const [traffic, weight] = [trafficOf(added), this.weigh(added)];
    const isEnough =
      traffic >= clamp(this.total / 10, YOUNG_SITE.minVisits, MIN_VISITS) ||
      (kind === 'section' && this.total < YOUNG_SITE.visits && weight >= YOUNG_SITE.sectionWeight);
    const isTrivial = !isEnough || traffic < this.total * MIN_SHARE[kind];
    if (isTrivial || this.chosen.some((other) => other.name.toLowerCase() === name.toLowerCase())) return 0;
    if (kind !== 'word') return weight * PREFERENCE[kind];

    // A page that stands by itself takes nothing from the theme that it shares a word with.
    const kept = weight / this.weigh(own.filter((page) => !this.alone.has(page)));
    if (added.length < 2 || kept < 1 - MAX_LOST) return 0;
    // A word that one busy page carries is that page under another name.
    const breadth = 1 - (this.weigh(added.slice(0, 1)) / weight) ** 2;
    return weight * kept * breadth * PREFERENCE.word;
  }

  private add(candidate: Candidate, own: PageTraffic[]): void {
    const shared = own.filter((page) => this.covered.has(page));
    const exclusions = this.chosen
      .flatMap(({ patterns }) => patterns)
      .filter((pattern) => !pattern.startsWith('!') && shared.some(compilePatterns([pattern])))
      .map((pattern) => `!${pattern}`);
    this.chosen.push({ ...candidate, patterns: [...candidate.patterns, ...exclusions] });
    for (const page of own) this.covered.add(page);
    if (candidate.kind === 'page') for (const page of own) this.alone.add(page);
  }
}

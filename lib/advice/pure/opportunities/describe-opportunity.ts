import type { Ranked } from '@/lib/analysis/ctr-curve';
import { formatDate } from '@/lib/analysis/format';
import type { MonthlyGain, PageOpportunity } from '@/lib/traffic/pure/opportunities/group-by-page';
import { FIRST_PAGE, type Decay } from '@/lib/traffic/pure/opportunities/opportunity';
import { amount, count, joined, money, name, percent, phrase, position, type Phrase } from '../findings/phrase';
import { quoted } from './next-step';

export interface Description {
  title: Phrase;
  facts: Phrase;
  /** A sentence for each further query. */
  details: Phrase[];
}

const QUERIES_TOLD = 3;
const estimate = { sense: 'estimate' } as const;

/** An estimate deserves no more than two significant digits. */
export const roughly = (value: number): number => Number(value.toPrecision(2));

function gained({ clicks, keyEvents, revenue }: MonthlyGain, currency: string | null): Phrase {
  if (clicks < 1) return phrase`less than a click a month`;
  const earned =
    revenue && revenue >= 1
      ? phrase`${money(roughly(revenue), currency, estimate)} in revenue`
      : keyEvents && keyEvents >= 1 && amount(roughly(keyEvents), 'keyEvents', estimate);
  const noun = Math.round(clicks) === 1 ? 'click' : 'clicks';
  return phrase`about ${count(roughly(clicks), 'clicks', estimate)} more ${noun} a month${earned ? phrase`, and at this page’s rate ${earned}` : []}`;
}

export function standing(row: Pick<Ranked, 'clicks' | 'impressions'> & { position: number | null }): Phrase {
  const place = row.position === null ? [] : phrase` at position ${position(row.position)}`;
  return phrase`${amount(row.impressions, 'impressions')} and ${amount(row.clicks, 'clicks')}${place}`;
}

function causeOfDecay({ fell, earlierPosition, position: now }: Decay & { position: number | null }): Phrase {
  if (!fell) return [];
  if (fell === 'position')
    return phrase` Its position slipped from ${position(earlierPosition!, { role: 'previous' })} to ${position(now!)}.`;
  return fell === 'ctr'
    ? phrase` It ranks no lower, but fewer of those who see it click.`
    : phrase` It ranks no lower and is shown less often, so fewer people may be searching for it.`;
}

/** What was found, and what acting on it could bring. */
export function describeOpportunity(group: PageOpportunity, currency: string | null): Description {
  const { page, queries, isPageGuessed } = group;
  const [row, gain] = [group.rows[0]!, gained(group.gain, currency)];
  const told = (from: number): Phrase[] =>
    queries.slice(from, from + QUERIES_TOLD).map((each) => phrase`${quoted(each.query)} had ${standing(each)}.`);
  switch (row.kind) {
    case 'striking_distance': {
      const reach = row.position! <= FIRST_PAGE ? 'the top results' : 'the first page';
      const others = queries.length - 1;
      const more = others > 1 ? phrase`${count(others, 'queries')} related queries` : phrase`a related query`;
      const guess = isPageGuessed
        ? phrase` Going by its address and figures, the page is probably ${name(page!.label)}.`
        : [];
      return {
        title:
          page && !isPageGuessed
            ? phrase`${name(page.label)} is within reach of ${reach} for ${quoted(row.query)}`
            : phrase`${quoted(row.query)} is within reach of ${reach}`,
        facts: phrase`The query had ${standing(row)}.${guess} Lifting ${guess.length > 0 ? 'the query' : 'it'} to position ${position(row.targetPosition, estimate)}${others > 0 ? phrase`, and ${more} with it,` : []} would bring ${gain}.`,
        details: told(1),
      };
    }
    case 'low_ctr':
      return {
        title: phrase`${name(row.page.label)} is seen but seldom clicked`,
        facts: phrase`${queries.length > 0 && !isPageGuessed ? 'Its first-page queries' : 'It'} had ${standing(row)}. That is a CTR of ${percent(row.clicks / row.impressions, 'ctr')}, where your usual CTR is ${percent(row.usualCtr, 'ctr', { sense: 'usual' })}. A better title or description could bring ${gain}.`,
        details: isPageGuessed ? [] : told(0),
      };
    case 'decay':
      return {
        title: phrase`${name(row.page.label)} ${row.hasVanished ? 'is no longer shown by Google' : 'is fading'}`,
        facts: phrase`It had ${amount(row.clicks, 'clicks')}, against ${count(row.earlierClicks, 'clicks', { role: 'previous' })} in as many days to ${name(formatDate(row.earlierEnd))}.${causeOfDecay(row)}${row.fell === 'impressions' ? [] : phrase` Winning that back would bring ${gain}.`}`,
        details: isPageGuessed ? [] : told(0),
      };
    case 'cannibalisation': {
      const shares = row.pages
        .slice(0, 3)
        .map(
          (rival) =>
            phrase`${name(rival.label, { view: 'page', pageId: rival.id })} has ${percent(rival.share, 'impressions', { subject: rival.label })} at position ${position(rival.position, { subject: rival.label })}`,
        );
      return {
        title: phrase`${name(page!.label)} shares ${quoted(row.query)} with ${row.pages.length > 2 ? 'other pages' : 'another page'}`,
        facts: phrase`Of the query’s ${amount(row.impressions, 'impressions')}, ${joined(shares)}. One page at the better position${queries.length > 1 ? ', here and for the other queries that are split,' : ''} would bring ${gain}.`,
        details: told(1),
      };
    }
  }
}

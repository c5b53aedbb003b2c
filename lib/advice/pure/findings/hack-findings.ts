import { totalRanked } from '@/lib/analysis/ctr-curve';
import { pageLabel, type Coverage } from '@/lib/analysis/report';
import { searchConsoleUrl, securityIssuesUrl } from '@/lib/analysis/search-console-link';
import type { Intrusion } from '@/lib/traffic/pure/opportunities/foreign-queries';
import { standing } from '../opportunities/describe-opportunity';
import type { AdviceContext } from '../opportunities/evidence';
import { quoted } from '../opportunities/next-step';
import type { Observation } from './finding';
import { joined, name, percent, phrase, type Phrase } from './phrase';

const MAX_FLAGS = 3;
const QUERIES_NAMED = 3;

const signs: Record<Intrusion['sign'], string> = {
  sealed: 'and such a page is no place for a new subject',
  address: 'nor with the page’s address',
  shape: 'and no earlier page has an address that ends like this one',
  script: 'and is in a script that the site’s other searches do not use',
};

export function describeHack(
  { page, isPageInferred, queries, share, isNew, sign, isSlight }: Intrusion,
  { site, period }: Pick<AdviceContext, 'site' | 'period'>,
): Required<Pick<Observation, 'title' | 'facts' | 'action' | 'link'>> & { page?: string } {
  const label = page ? pageLabel(page, site.host) : undefined;
  const [{ query }, named] = [queries[0]!, joined(queries.slice(0, QUERIES_NAMED).map((row) => quoted(row.query)))];
  const where: Phrase = !label
    ? []
    : isPageInferred
      ? phrase` Only ${name(label)} has figures that fit.`
      : phrase` Google shows ${name(label)} for ${queries.length > 1 ? 'them' : 'it'}.`;
  const inspect = label
    ? phrase`Inspect ${name(label)} in Search Console`
    : phrase`Inspect a page that Search Console lists for ${quoted(query)}`;
  return {
    page: label,
    title: label
      ? phrase`${name(label)} ${isSlight ? 'shows for searches that do not fit the site' : 'may be hacked'}`
      : phrase`The site may be hacked`,
    facts: phrase`${queries.length > QUERIES_NAMED ? 'Searches such as ' : ''}${named}${isNew ? ' rose from next to nothing to ' : ' had '}${standing(totalRanked(queries))}, which is ${percent(share, 'impressions')} of the impressions of your non-brand queries.${where} The wording has nothing in common with the rest of the site, ${signs[sign]}.`,
    action: isSlight
      ? phrase`If ${quoted(query)} is another name for what ${name(label!)} is about, all is well. If not, the page may be hacked: inspect it in Search Console, and look for those words in the HTML that Google crawled.`
      : phrase`${inspect} today, and look for ${quoted(query)} in the HTML that Google crawled: a hack often hides from visitors. If it is there and is not yours, have the site cleaned and change its passwords.`,
    link: label
      ? { label: 'Security issues in Search Console', url: securityIssuesUrl(site) }
      : { label: 'Open in Search Console', url: searchConsoleUrl(site, { period, query }) },
  };
}

export function hackFindings(intrusions: Intrusion[], context: AdviceContext, coverage: Coverage): Observation[] {
  return intrusions
    .toSorted((a, b) => b.share - a.share)
    .slice(0, MAX_FLAGS)
    .map((intrusion) => ({
      kind: 'hack_suspected',
      section: 'redFlags',
      priority: intrusion.isSlight ? 'P2' : 'P0',
      ...describeHack(intrusion, context),
      evidence: { view: 'opportunities', period: context.period, kind: 'all' },
      coverage,
      // A hack puts the whole site at stake.
      weight: 1 + intrusion.share,
    }));
}

import { compare } from '@/lib/analysis/figures';
import { formatPeriod } from '@/lib/analysis/format';
import type { Period } from '@/lib/analysis/periods';
import { pageLabel, type Coverage } from '@/lib/analysis/report';
import { vanityMatcher } from '@/lib/analysis/roll-up';
import { sum } from '@/lib/analysis/statistics';
import { pageKey, type SiteCitations } from '@/lib/traffic/pure/citations';
import type { AssistantAnswers } from '@/lib/visibility/pure/assistant-answers';
import type { RankingRow } from '@/lib/visibility/pure/figures';
import { isAbout } from '@/lib/visibility/pure/rule-actions';
import type { FindingsInput, Observation } from './finding';
import { amount, name, percent, phrase, position } from './phrase';

const TOP_POSITION = 5;
const MIN_IMPRESSIONS = 100;
const MIN_ANSWERS = 3;
const MAX_UNCITED = 2;

const coverageOf = ({ start, end }: Period): Coverage => ({ start, end, previous: null, basis: 'whole', filter: '' });

function standing({ ranking, start, end }: AssistantAnswers): Observation[] {
  const own = ranking.find(({ isBrand }) => isBrand)!;
  if (own.visibilityScore === null) return [];
  const [leader] = ranking.filter(({ isBrand, isRemoved }) => !isBrand && !isRemoved);
  const isBehind = leader && (leader.visibilityScore ?? 0) > own.visibilityScore;
  const share = (row: RankingRow) => percent(row.visibilityScore! / 100, 'visibility', { subject: row.name });
  const rival = isBehind ? phrase` ${name(leader.name)} is named in ${share(leader)}.` : [];
  const verdict = own.change?.verdict;
  const moved = verdict === 'up' || verdict === 'down';
  const trend = moved
    ? ` On the prompts asked in both periods, that is ${verdict} by more than chance would explain.`
    : verdict
      ? ' Any difference from the period before is within noise.'
      : '';
  const title = moved
    ? phrase`Assistants name you ${verdict === 'up' ? 'more' : 'less'} often`
    : isBehind
      ? phrase`Assistants name ${name(leader.name)} most often`
      : phrase`How often assistants name you`;
  return [
    {
      kind: 'ai_visibility',
      section: 'aiReferrals',
      title,
      facts: phrase`Prompts without your name got ${amount(own.answers, 'answers')} in ${formatPeriod({ start, end })}. ${name(own.name)} is named in ${share(own)}.${trend}${rival}`,
      evidence: { view: 'visibility', period: { start, end } },
      coverage: coverageOf({ start, end }),
      weight: 0,
    },
  ];
}

/** Pages that some tracked prompt is about come first. Of the others one is named, as a gap in the prompts. */
function neverCited({ site, report, pages }: FindingsInput, citations: SiteCitations): Observation[] {
  if (citations.answers < MIN_ANSWERS) return [];
  const cited = new Set(citations.pages.map(({ key }) => key));
  const isVanity = vanityMatcher(report);
  const candidates = pages
    .filter((page) => (page.current.impressions ?? 0) >= MIN_IMPRESSIONS && page.spellings[0] !== '/')
    .filter((page) => !cited.has(pageKey(page)) && !isVanity(page))
    .map((page) => ({ page, figures: compare(page.current, page.previous) }))
    .filter(({ figures }) => (figures.position ?? Infinity) <= TOP_POSITION)
    .sort((a, b) => b.figures.impressions! - a.figures.impressions!)
    .slice(0, 200)
    .map((found) => ({
      ...found,
      asked: sum(citations.prompts.map(({ content, answers }) => (isAbout(content, found.page) ? answers : 0))),
    }));
  const askedAbout = candidates.filter(({ asked }) => asked >= MIN_ANSWERS);
  const period = { start: citations.start, end: citations.end };
  return (askedAbout.length > 0 ? askedAbout.slice(0, MAX_UNCITED) : candidates.slice(0, 1)).map(
    ({ page, figures, asked }) => {
      const onPage = { evidence: { view: 'page', pageId: page.id } } as const;
      const isAsked = asked >= MIN_ANSWERS;
      return {
        kind: 'ranks_but_never_cited',
        section: 'aiReferrals',
        title: phrase`${name(pageLabel(page, site.host), onPage.evidence)} ranks in the top 5 but is never cited`,
        facts: phrase`On Google it holds position ${position(figures.position!, onPage)}, with ${amount(figures.impressions!, 'impressions', onPage)}. Assistants gave ${amount(isAsked ? asked : citations.answers, 'answers')} with sources to ${isAsked ? 'prompts on its subject' : 'your prompts'} in ${formatPeriod(period)}, and none cites it.`,
        action: isAsked
          ? phrase`Read the pages that assistants cite instead, and put a direct, quotable answer at the top of ${name(pageLabel(page, site.host))}.`
          : phrase`Few of your prompts seem to be about ${name(pageLabel(page, site.host))}. Track one that is, to see whom assistants cite instead.`,
        evidence: { view: 'citations', period },
        coverage: coverageOf(period),
        weight: 0,
      };
    },
  );
}

function mostCited({ site }: FindingsInput, { pages: [page], start, end }: SiteCitations): Observation[] {
  if (!page || page.citations < MIN_ANSWERS) return [];
  const label = pageLabel({ host: page.domain, spellings: page.spellings }, site.host);
  return [
    {
      kind: 'most_cited_page',
      section: 'aiReferrals',
      title: phrase`${name(label)} is your most cited page`,
      facts: phrase`It is a source of ${amount(page.citations, 'answers')} in ${formatPeriod({ start, end })}.`,
      evidence: { view: 'citations', period: { start, end } },
      coverage: coverageOf({ start, end }),
      weight: 0,
    },
  ];
}

export function citationFindings(input: FindingsInput): Observation[] {
  const { assistantAnswers: answers } = input;
  if (!answers) return [];
  const { citations } = answers;
  return [
    ...standing(answers),
    ...(citations ? [...neverCited(input, citations), ...mostCited(input, citations)] : []),
  ];
}

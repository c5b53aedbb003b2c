import { formatDate } from '@/lib/analysis/format';
import { lengthInDays } from '@/lib/analysis/periods';
import { isFeed } from '@/lib/analysis/surfaces';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import { causeSplit } from '../findings/cause-split';
import type { Observation, Priority } from '../findings/finding';
import { firstSentence, name, phrase, type Phrase } from '../findings/phrase';
import type { FallEvidence } from './fall';
import { exportStep, fallAction } from './fall-action';
import { fallDetails } from './fall-details';
import { headline, isHolidayChange } from './headline';

const DAYS_IN_MONTH = 30.4;
const SEVERE_FALL = -0.3;
/** Not all of a fall can be won back. */
const RECOVERABLE = 0.5;

/** What the checks found beside the fall, such as a holiday that accounts for a part of it. */
export function checkLines({ checks }: Diagnosis): Phrase[] {
  return checks
    .filter(
      ({ check, status }) =>
        (status === 'explains' || status === 'found') && (check === 'season' || check === 'unfinished'),
    )
    .map(({ message }) => [name(message)]);
}

/** A loss of a day or two counts as a week's, since it says little of a month. */
const monthlyWorth = (diagnosis: Diagnosis): number =>
  (-diagnosis.change! * RECOVERABLE * DAYS_IN_MONTH) / Math.max(lengthInDays(diagnosis), 7);

/** The most urgent that a fall can be, given what is known of it. */
function ceilingOf({ verdict, course, holidays, surfaces }: Diagnosis): Priority {
  if (verdict === 'season' || verdict === 'unfinished' || surfaces?.some(isFeed)) return 'P2';
  if (course === 'over' || course === 'after_peak') return 'P2';
  const { role, changeWithout } = holidays!.againstPrevious;
  return course === 'earlier' || (role === 'plays_part' && changeWithout! > SEVERE_FALL) ? 'P1' : 'P0';
}

function titleFor({ title, fall }: Observation, { verdict, course, surfaces }: Diagnosis): Phrase {
  if (verdict === 'season') return phrase`${fall!.subject} had a quiet spell`;
  if (surfaces?.some(isFeed)) return phrase`${fall!.subject} had fewer clicks as stories ran their course`;
  if (course === 'over') return phrase`${fall!.subject} had a passing drop in clicks`;
  if (course === 'after_peak') return phrase`${fall!.subject} had a busy spell, now over`;
  return course === 'earlier' ? phrase`${fall!.subject} has not recovered from an earlier fall` : title;
}

/** A finding of a fall, completed by its diagnosis: the verdict, the evidence, and the one action that fits. */
export function followUp(observation: Observation, evidence: FallEvidence): Observation {
  const { diagnosis } = evidence;
  const { priority, facts, fall, kind } = observation;
  const only = { page: fall!.pageIds?.length === 1, query: fall!.termIds?.length === 1 };
  // A starred query's position can fall while its clicks hold, and that finding has its own words for it.
  if (fall!.metric === 'position') {
    const step = diagnosis.level === 'query_page' && diagnosis.primaryCause !== 'demand' ? fallAction(evidence) : null;
    return step ? { ...observation, ...step, details: fallDetails(evidence, only) } : observation;
  }
  if (fall!.isUnsure) {
    const worth = monthlyWorth(diagnosis);
    return {
      ...observation,
      ...exportStep({ ...evidence, mainPage: undefined }),
      details: fallDetails(evidence, only),
      worth,
    };
  }
  const verdict = phrase`${name(headline(diagnosis))}.`;
  const isOfSite = observation.evidence.view === 'days' || kind === 'site_clicks_fell' || kind === 'causes';
  const meaning = isOfSite && kind !== 'sudden_drop' ? verdict : observation.meaning;
  const isRunCourse = diagnosis.verdict === 'real' && diagnosis.surfaces?.some(isFeed);
  if (isHolidayChange(diagnosis) || isRunCourse) {
    const details = isRunCourse ? fallDetails(evidence, only) : diagnosis.suddenDrop ? [] : checkLines(diagnosis);
    const calm = { kind: 'expected_fall', section: 'pulse', priority: undefined } as const;
    return {
      ...observation,
      ...calm,
      title: titleFor(observation, diagnosis),
      facts: phrase`${firstSentence(facts)} ${verdict}`,
      details,
      meaning,
    };
  }

  const step = fallAction(evidence);
  const isSplit = diagnosis.verdict === 'real' && diagnosis.level?.startsWith('query');
  const split = isSplit ? causeSplit(diagnosis, fall) : null;
  // A small fall that the calendar may explain is no thing to do first.
  const isDoubted =
    kind === 'causes' && diagnosis.checks.some(({ check, status }) => check === 'season' && status === 'found');
  const ceiling = ceilingOf(diagnosis);
  return {
    ...observation,
    ...step,
    ...(priority && { priority: priority < ceiling ? ceiling : priority, title: titleFor(observation, diagnosis) }),
    facts: kind === 'year_on_year' && diagnosis.level === 'total' ? facts : phrase`${facts} ${verdict}`,
    meaning: meaning && isDoubted ? phrase`${meaning} The time of year may play a part.` : meaning,
    details: [
      ...(diagnosis.course === 'earlier'
        ? [phrase`Clicks had fallen by ${name(formatDate(diagnosis.start))}, and have stayed about level since.`]
        : []),
      ...checkLines(diagnosis),
      ...(split?.count && split.count > 1 ? [phrase`By cause, ${split.parts}.`] : []),
      ...fallDetails(evidence, only),
    ],
    worth: step && diagnosis.verdict === 'real' && !isDoubted ? monthlyWorth(diagnosis) : undefined,
  };
}

const exportOrder: Observation['kind'][] = ['sudden_drop', 'site_clicks_fell', 'year_on_year', 'causes'];

/**
 * One event is told once: a lull by its widest finding, the call for a fuller export by the most pressing, and a page
 * that fell by its fall and not as an opportunity too.
 */
export function withoutEchoes(observations: Observation[], needExport: Set<Observation>): Observation[] {
  const lull = observations.find(({ kind }) => kind === 'expected_fall');
  const rank = ({ kind }: Observation): number => (exportOrder.includes(kind) ? exportOrder.indexOf(kind) : Infinity);
  const [asking] = [...needExport].sort((a, b) => rank(a) - rank(b));
  const fallen = new Set(observations.flatMap(({ fall, page }) => (fall && page) ?? []));
  return observations
    .filter(({ section, page }) => section !== 'opportunities' || !page || !fallen.has(page))
    .filter((one) => one.kind !== 'expected_fall' || one === lull)
    .map((one) =>
      needExport.has(one) && one !== asking && !one.priority
        ? { ...one, action: undefined, link: undefined, worth: undefined }
        : one,
    );
}

import { formatDate } from '@/lib/analysis/format';
import { faultSplits } from '@/lib/analysis/reporting-faults';
import { isFeed, isOfGoogleWeb } from '@/lib/analysis/surfaces';
import type { SegmentChange } from '@/lib/traffic/pure/diagnosis/diagnosis';
import type { Loss } from '@/lib/traffic/pure/diagnosis/losses';
import type { PageChange } from '@/lib/traffic/pure/watched';
import { amount, count, joined, name, phrase, position, type Evidence, type Phrase } from '../findings/phrase';
import { clicksLost, hardestHit, pageName, type FallEvidence, type KnownPage } from './fall';

/** Whether the fall is of a single page or query, which then needs no listing. */
type Only = Record<'page' | 'query', boolean>;

const NAMED = 3;
/** Of the largest loss. Smaller ones are the everyday noise of a list. */
const MIN_SHARE = 0.1;
const MAX_QUOTED = 90;

const notable = (losses: Loss[]): Loss[] =>
  losses.filter((loss) => clicksLost(loss) >= clicksLost(losses[0]!) * MIN_SHARE).slice(0, NAMED);

function sizeOf(loss: Loss, evidence: Evidence | undefined, hasPositions: boolean): Phrase {
  const { before, now } = loss;
  const lost = amount(-Math.round(clicksLost(loss)), 'clicks', { role: 'change', subject: loss.name, evidence });
  if (!now) return phrase`${lost}, no longer shown`;
  if (!hasPositions || before.position === null || now.position === null) return lost;
  const [from, to] = [position(before.position, { role: 'previous', evidence }), position(now.position, { evidence })];
  return from.text === to.text ? phrase`${lost}, still at position ${to}` : phrase`${lost}, position ${from} to ${to}`;
}

function lossLines({ diagnosis, pages }: FallEvidence, only: Only): Phrase[] {
  const { losses, surfaces, previous } = diagnosis;
  const hasPositions = !surfaces?.some(isFeed) && !(isOfGoogleWeb(surfaces) && faultSplits(diagnosis, previous!));
  const ofPages = notable(losses.pages).map((loss) => {
    const page = pageName({ id: Number(loss.id), label: loss.name });
    const movedTo = pages.get(loss.id)?.movedTo;
    return phrase`${page} (${movedTo ? phrase`moved to ${name(movedTo)}` : sizeOf(loss, page.evidence, hasPositions)})`;
  });
  const ofQueries = notable(losses.queries).map(
    (loss) => phrase`“${name(loss.name)}” (${sizeOf(loss, undefined, hasPositions)})`,
  );
  const { before, now } = (only.page && losses.pages[0]) || {};
  const standing =
    hasPositions && before?.position && now?.position
      ? [
          phrase`Impressions went from ${count(before.impressions, 'impressions', { role: 'previous' })} to ${count(now.impressions, 'impressions')}, and average position from ${position(before.position, { role: 'previous' })} to ${position(now.position)}.`,
        ]
      : [];
  return [
    ...standing,
    ...(ofPages.length > 0 && !only.page ? [phrase`Pages that lost most: ${joined(ofPages)}.`] : []),
    ...(ofQueries.length > 0 && !only.query ? [phrase`Queries that lost most: ${joined(ofQueries)}.`] : []),
  ];
}

function placeLines({ diagnosis: { countries, devices } }: FallEvidence): Phrase[] {
  const split: [string, SegmentChange[]][] = [
    ['country', countries],
    ['device', devices],
  ];
  const known = split.filter(([, changes]) => changes.length > 1);
  const hit = known.flatMap(([kind, changes]) => {
    const one = hardestHit(changes);
    return one
      ? [
          phrase`One ${kind} bears most of it: ${name(one.name)} went from ${count(one.before, 'clicks', { role: 'previous', subject: one.name })} to ${amount(one.now, 'clicks', { subject: one.name })}.`,
        ]
      : [];
  });
  return hit.length > 0 || known.length === 0 ? hit : [[`No ${known.map(([kind]) => kind).join(' or ')} stands out.`]];
}

export function quoted(value: string | null): Phrase {
  const letters = [...(value ?? '')];
  if (letters.length === 0) return ['nothing'];
  return phrase`“${name(letters.length > MAX_QUOTED ? `${letters.slice(0, MAX_QUOTED).join('')}…` : letters.join(''))}”`;
}

export const dayOf = ({ seenAt }: PageChange): Phrase => [name(formatDate(seenAt.slice(0, 10)))];

function changeText(change: PageChange): Phrase {
  const { field, before, after } = change;
  if (field === 'text') return phrase`its main text changed on ${dayOf(change)}`;
  const what = { h1: 'main heading', robots: 'robots.txt rule' }[field as string] ?? field;
  return phrase`its ${what} changed from ${quoted(before)} to ${quoted(after)} on ${dayOf(change)}`;
}

function pageLines(page: KnownPage): Phrase[] {
  const { changes, verdict } = page;
  const google = verdict && phrase` as of ${name(formatDate(verdict.checkedAt.slice(0, 10)))}`;
  return [
    ...(changes?.length ? [phrase`On ${pageName(page)}, ${joined(changes.slice(0, NAMED).map(changeText))}.`] : []),
    ...(changes?.length === 0 ? [phrase`The watch has seen no change to ${pageName(page)}.`] : []),
    ...(verdict
      ? [
          verdict.isIndexed
            ? phrase`Google has ${pageName(page)} indexed,${google!}.`
            : phrase`Google does not have ${pageName(page)} indexed,${google!}: ${quoted(verdict.reason)}.`,
        ]
      : []),
  ];
}

/** The follow-up that a reader would otherwise do: who lost, where, what changed there, and what Google says. */
export function fallDetails(evidence: FallEvidence, only: Only): Phrase[] {
  const behind = notable(evidence.diagnosis.losses.pages).flatMap(({ id }) => evidence.pages.get(id) ?? []);
  const hasNews = ({ changes, verdict }: KnownPage): boolean =>
    Boolean(changes?.length) || verdict?.isIndexed === false;
  return [
    ...lossLines(evidence, only),
    ...placeLines(evidence),
    ...behind.filter((page, rank) => !page.movedTo && (rank === 0 || hasNews(page))).flatMap(pageLines),
  ];
}

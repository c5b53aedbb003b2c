// A list copied out of a web page loses its lines: "Top picks: Alder Pro: Heats evenly.Birch Grip: Costs little."
import type { Span } from '../mentions/prose';
import { ADVICE, ATTRIBUTE, AWARD } from './list-cues';
import type { Entry } from './outline';

const COLON = /[:：](?!\d\d|\/)/g;
const NUMBER = /(?<=^|\s)(\d{1,2})[.)] (?=\p{Lu})/gu;
/** A sentence's end, or the price and rating that end a shop's card. */
const BREAK =
  /(?<!\b(?:vs|Dr|Mr|Mrs|Inc|Co|St|Sq|sq|Ft|ft|qt|Qt|oz|\p{Lu}))[.?]["”)]* |! |。|(?<=\p{Ll})\.(?=\p{Ll}{4,}$)|[$€£][\d,.]+(?:\(\d+k?\+?\))?(?=\p{L})|\d\(\d+k?\+?\)/gu;
const LOST_HEADING =
  /^(?:(?:Top|Other|More|Best) (?:\S+ ){0,2}(?:Picks|Choices|Options|Recommendations)|[^()]+ \([^()]*[$€£][^()]*\)) (?=\p{Lu})/u;
const SENTENCE = /(?: \p{Ll}+,?){6}/u;
const MAX_LABEL = 300;

interface Levels {
  section: number;
  item: number;
}

/** "1. Alder 2. Birch" */
function numberedEntries(text: string, { start, end }: Span, level: number): Entry[] {
  const marks = [...text.slice(start, end).matchAll(NUMBER)];
  if (marks.length < 2 || marks.some(([, number], index) => Number(number) !== index + 1)) return [];
  return marks.map(({ 0: mark, index }, place) => ({
    start: start + index + mark.length,
    end: marks[place + 1] ? start + marks[place + 1]!.index - 1 : end,
    kind: 'item',
    level,
    list: `inline ${start}`,
    number: place + 1,
  }));
}

/** Each label runs from the end of a sentence, or from another label, to a colon. */
function labelsIn(text: string, { start, end }: Span): Span[] {
  let previous = start;
  return [...text.slice(start, end).matchAll(COLON)].flatMap(({ index }) => {
    const colon = start + index;
    const from = Math.max(previous, colon - MAX_LABEL);
    previous = colon + 1;
    const stop = [...text.slice(from, colon).matchAll(BREAK)].at(-1);
    const opening = from + (stop ? stop.index + stop[0].length : 0);
    const first = opening + /^[^\p{L}\p{N}]*(?:See more)?/u.exec(text.slice(opening, colon))![0].length;
    const heading = LOST_HEADING.exec(text.slice(first, colon))?.[0];
    if (!heading) return first < colon ? [{ start: first, end: colon }] : [];
    return [
      { start: first, end: first + heading.length - 1 },
      { start: first + heading.length, end: colon },
    ];
  });
}

export function runTogetherEntries(text: string, line: Span, levels: Levels): Entry[] {
  const labels = labelsIn(text, line);
  const numbered = numberedEntries(text, line, levels.item);
  if (numbered.length > 0 && labels.length <= numbered.length + 1) return numbered;
  const wording = ({ start, end }: Span): string => text.slice(start, end);
  let list = `labels ${line.start}`;
  return labels.flatMap((label, index): Entry[] => {
    if (ATTRIBUTE.test(wording(label))) return [];
    const next = labels[index + 1];
    const isBare =
      next && next.start - label.end < 3 && !SENTENCE.test(wording(next)) && !ATTRIBUTE.test(wording(next));
    const lostItsColon = ADVICE.test(wording(label)) && !AWARD.test(wording(label)) && /^\S+ to /.test(wording(label));
    if (!isBare && !lostItsColon) {
      const end = next?.start ?? line.end;
      return [{ start: label.start, end, kind: 'label', level: levels.item, list, number: null }];
    }
    list = `labels ${label.start}`;
    return [{ ...label, kind: 'intro', level: levels.section, list: 'intro', number: null }];
  });
}

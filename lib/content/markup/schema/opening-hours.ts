import { fromText } from './values';

const DAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const DAY_SETS = new Map([
  ['daily', 'Mo-Su'],
  ['every day', 'Mo-Su'],
  ['weekdays', 'Mo-Fr'],
  ['weekends', 'Sa-Su'],
]);
const DASH = / ?[-–—] ?| (?:to|through) /;
const TIME = /^(\d\d?)(?:[:.]([0-5]\d))?(?::00)? ?(?:([ap])\.?m\.?)?$/;

const allOrNothing = (parts: (string | undefined)[], separator: string): string | undefined =>
  parts.includes(undefined) ? undefined : parts.join(separator);

function dayOf(text: string): string | undefined {
  const start = text.replace(/\.$/, '');
  return start.length < 2 ? undefined : DAYS.find((day) => day.toLowerCase().startsWith(start))?.slice(0, 2);
}

function timeOf(text: string): string | undefined {
  const [, hour, minutes, half] = TIME.exec(text) ?? [];
  if (!hour || (!minutes && !half) || Number(hour) > (half ? 12 : 24)) return undefined;
  const ofDay = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : hour;
  return `${String(ofDay).padStart(2, '0')}:${minutes ?? '00'}`;
}

function spanOf(text: string): string | undefined {
  const ends = text.split(DASH);
  // "9:00-5:00" and "1:00-5pm" leave out which half of the day is meant.
  const halves = ends.filter((end) => /[ap]/.test(end)).length;
  const isUnclear = halves === 1 || (halves === 0 && /^\d\D/.test(ends[1] ?? ''));
  return ends.length === 2 && !isUnclear ? allOrNothing(ends.map(timeOf), '-') : undefined;
}

/** Search engines read only schema.org's own notation, so "Mon-Fri 9am-5pm" becomes "Mo-Fr 09:00-17:00". */
export const openingHours = fromText('days and times such as “Mo-Fr 09:00-17:00”, one span to an item', (given) => {
  const text = given.toLowerCase().replace(/\s+/g, ' ');
  if (text === '24/7') return 'Mo-Su';
  const timesAt = text.search(/\d|$/);
  const [dayText, timeText] = [text.slice(0, timesAt).replace(/[:,]? ?$/, ''), text.slice(timesAt)];
  const runs = dayText.split(/, ?| and | & /).map((run) => allOrNothing(run.split(DASH).map(dayOf), '-'));
  const days = DAY_SETS.get(dayText) ?? allOrNothing(runs, ',');
  return timeText ? allOrNothing([days, spanOf(timeText)], ' ') : days;
});

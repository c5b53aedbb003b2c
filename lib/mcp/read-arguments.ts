import type { z } from 'zod';
import { AppError } from '@/lib/platform/errors';
import { parseInput } from '@/lib/platform/input';
import type { Tool } from './define-tool';
import { withRemedy } from './failures';

export type Arguments = Record<string, unknown>;

function fromJson(text: string): unknown[] {
  try {
    const value: unknown = JSON.parse(text);
    return value === null ? [] : [value];
  } catch {
    return [];
  }
}

/** The same value as models and hosts also write it: 5 for "5", a list as JSON text, "In Progress" for in_progress. */
function otherSpellings(value: unknown): unknown[] {
  if (typeof value === 'number') return [String(value)];
  if (typeof value !== 'string') return [];
  return [...fromJson(value), value.toLowerCase().replace(/^([a-z]+)[ -]([a-z]+)$/, '$1_$2')];
}

/** Only what the field refuses is read another way, so no valid argument changes its meaning. */
function meantBy(value: unknown, field: z.ZodType): unknown {
  if (field.safeParse(value).success) return value;
  // Some models send these for every argument that they mean to leave out.
  if (isLeftOut(value)) return undefined;
  return otherSpellings(value).find((spelling) => field.safeParse(spelling).success) ?? value;
}

/** The Google tools spell dates as Google does, and a model carries either spelling over to the next tool. */
const sameMeanings = [
  ['start', 'startDate'],
  ['end', 'endDate'],
];

export const isLeftOut = (value: unknown): boolean => value === undefined || value === null || value === '';

function underOwnNames(known: string[], sent: Arguments): Arguments {
  const given = { ...sent };
  for (const names of sameMeanings) {
    const [own, borrowed] = [names.find((name) => known.includes(name)), names.find((name) => !known.includes(name))];
    if (!own || !borrowed || !(borrowed in given)) continue;
    if (isLeftOut(given[own])) given[own] = given[borrowed];
    else if (!isLeftOut(given[borrowed]) && given[borrowed] !== given[own])
      throw new AppError('bad_input', `${own} and ${borrowed} mean the same. Give only one.`);
    delete given[borrowed];
  }
  return given;
}

export function readArguments({ name, input }: Tool, sent: Arguments): Arguments {
  const known = Object.keys(input.shape);
  const given = underOwnNames(known, sent);
  // Ignoring a misspelt date or filter would answer another question than the one asked.
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    const error = new AppError('bad_input', `${name} has no argument "${unknown.slice(0, 60)}".`);
    throw withRemedy(error, `Its arguments are: ${known.join(', ') || 'none'}.`);
  }
  const meant = Object.entries(given).map(([key, value]) => [key, meantBy(value, input.shape[key])]);
  return parseInput(input, Object.fromEntries(meant.filter(([, value]) => value !== undefined)));
}

import { AppError } from '@/lib/platform/errors';
import type { Preview } from './types';

/** What the user must say before an import can go on. It travels as `error.details.question`. */
export type Question =
  | { type: 'dates'; files: string[] }
  | { type: 'comparisonDates'; file: string; label: string }
  | { type: 'dateOrder'; file: string; example: string; dmy: string; mdy: string }
  | { type: 'domain'; file: string; host: string; siteHost: string }
  | { type: 'columns'; file: string; preview: Preview; problem?: string };

export function ask(question: Question, message: string): AppError {
  return new AppError('bad_input', message, { question });
}

export function questionOf(error: unknown): Question | null {
  return (error instanceof AppError && (error.details as { question?: Question } | undefined)?.question) || null;
}

export interface Place {
  file: string;
  row?: number;
  column?: string;
}

export function fault(place: Place, cause: string): AppError {
  const where = [place.file, place.row && `row ${place.row}`, place.column && `column ${place.column}`];
  return new AppError('bad_input', `${where.filter(Boolean).join(', ')}: ${cause}`, place);
}

/** Thrown by a value's parser, which does not know where the value stands. */
export class BadValue extends Error {}

/** Thrown for a file that holds no table at all. It is listed as skipped and stops nothing. */
export class NotATable extends Error {}

/** Cuts a cell short and drops what Postgres cannot store, for messages and previews. */
export function excerpt(text: string, length = 60): string {
  const plain = text.replace(/[\s\0]+/g, ' ').trim();
  return (plain.length > length ? `${plain.slice(0, length)}…` : plain).toWellFormed();
}

export function quoted(text: string): string {
  return `"${excerpt(text)}"`;
}

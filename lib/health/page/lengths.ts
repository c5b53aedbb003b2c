import { isFullWidth, snippetRoom, snippetWidth, type SnippetField } from '../pure/snippet-width';
import { countCharacters } from './text';

export type { SnippetField };

/** In Latin characters: what to aim for. */
const lengths = { title: { min: 30, max: 60 }, description: { min: 70, max: 160 } } as const;
const NARROWEST_TITLE = 200;

export function lengthRange(field: SnippetField): string {
  return `${lengths[field].min}–${lengths[field].max} characters`;
}

export interface LengthFault {
  fault: 'short' | 'long';
  length: number;
  /** In words, where the width decided. */
  width?: string;
}

export function lengthFault(field: SnippetField, text: string): LengthFault | null {
  const length = countCharacters(text);
  if (field === 'title') {
    const [pixels, room] = [snippetWidth(field, text), snippetRoom.title.width];
    const fault = pixels < NARROWEST_TITLE ? 'short' : pixels > room ? 'long' : null;
    return fault && { fault, length, width: `about ${pixels} of a search result’s ${room} pixels` };
  }
  if (length > lengths.description.max) return { fault: 'long', length };
  // A Chinese, Japanese or Korean character says as much as two Latin ones.
  const weight = length + [...text].filter(isFullWidth).length;
  return weight < lengths.description.min ? { fault: 'short', length } : null;
}

/** What to aim for, in the characters that this text is written in. */
export function lengthAim(field: SnippetField, text: string): string {
  const isWide = [...text].filter(isFullWidth).length * 2 > text.length;
  return isWide ? `${field === 'title' ? '15–30' : '50–120'} full-width characters` : lengthRange(field);
}

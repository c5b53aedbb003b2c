import { countCharacters } from './text';

/** In characters: about what a search result shows whole. */
export const lengths = { title: { min: 30, max: 60 }, description: { min: 70, max: 160 } } as const;

export type SnippetField = keyof typeof lengths;

export function lengthRange(field: SnippetField): string {
  return `${lengths[field].min}–${lengths[field].max} characters`;
}

export function lengthFault(field: SnippetField, text: string): { fault: 'short' | 'long'; length: number } | null {
  const length = countCharacters(text);
  if (length < lengths[field].min) return { fault: 'short', length };
  return length > lengths[field].max ? { fault: 'long', length } : null;
}

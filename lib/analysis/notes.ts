import type { NoteCode } from './note-codes';

/** A caveat that travels with figures. Scripts branch on `code`; people read `message`. */
export interface Note {
  code: NoteCode;
  message: string;
}

export function distinctNotes(notes: Note[]): Note[] {
  return [...new Map(notes.map((note) => [`${note.code} ${note.message}`, note])).values()];
}

/** What is known of a language. Words are folded. Every part may be empty: grouping then leans on the list itself. */
export interface Language {
  /** ISO 639-1, or `und`. */
  code: string;
  stem: ((word: string) => string) | null;
  stopWords: Set<string>;
  negations: Set<string>;
  /** Words such as "to", across which order matters. */
  directions: Set<string>;
}

/** Chooses the language for a list, given how often each of its words occurs. */
export type LanguageFinder = (wordCounts: Map<string, number>) => Language;

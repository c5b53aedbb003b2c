export interface PromptArgument {
  /** `site` and `cluster` are completed, and checked before the prompt is written. */
  name: string;
  description: string;
}

export interface Subject {
  /** The site and any cluster, in words that keep their names apart from the instructions. */
  subject: string;
  given: Record<string, string | undefined>;
}

export interface Prompt {
  name: string;
  title: string;
  description: string;
  /** Beside `site`, which every prompt has. All are optional. */
  arguments: PromptArgument[];
  write: (subject: Subject) => string;
}

export const clusterArgument: PromptArgument = { name: 'cluster', description: 'Only this cluster, by name.' };

export const groundRules =
  'Use only figures that the tools return, say which period they cover, and pass on any notes that weaken them.';

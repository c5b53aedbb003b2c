import type { Actor } from '@/lib/platform/actor';

export interface Resource {
  name: string;
  title: string;
  description: string;
  mimeType: string;
  /** A URI, or a template. Its `{variables}` are completed by name, as in complete.ts. */
  uri: string;
  /** The instances of a template that are worth listing. */
  list?: (actor: Actor) => Promise<{ uri: string; name: string }[]>;
  read: (variables: Record<string, string | undefined>, actor: Actor) => Promise<string>;
}

export const isTemplate = ({ uri }: { uri: string }): boolean => uri.includes('{');

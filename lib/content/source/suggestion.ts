import { plural } from '@/lib/analysis/format';
import { lengthAim, lengthFault, type SnippetField } from '@/lib/health/page/lengths';

export const priorities = ['high', 'medium', 'low'] as const;
export const categories = ['schema', 'meta', 'og-image', 'content'] as const;

export interface Suggestion {
  priority: (typeof priorities)[number];
  category: (typeof categories)[number];
  issue: string;
  fix: string;
}

export function suggest(
  priority: Suggestion['priority'],
  category: Suggestion['category'],
  issue: string,
  fix: string,
): Suggestion {
  return { priority, category, issue, fix };
}

/** Drops what does not apply. High first, and within a level in the order of `categories`. */
export function ranked(candidates: (Suggestion | false | null)[]): Suggestion[] {
  const rank = ({ priority, category }: Suggestion): number =>
    priorities.indexOf(priority) * categories.length + categories.indexOf(category);
  return candidates.flatMap((candidate) => candidate || []).sort((a, b) => rank(a) - rank(b));
}

export function lengthSuggestion(field: SnippetField, text: string): Suggestion | null {
  const found = lengthFault(field, text);
  if (!found) return null;
  const fix =
    found.fault === 'long' ? 'Shorten it, or search results will cut it off' : 'Say more of what the page offers';
  return suggest(
    'medium',
    'meta',
    `The ${field} is too ${found.fault}: ${plural(found.length, 'character')}.`,
    `${found.width ? `It takes ${found.width}. ` : ''}${fix}. Aim for ${lengthAim(field, text)}.`,
  );
}

import type { KeywordRun } from '@/lib/keywords/find-run';
import { folded } from '@/lib/accounts/sites/sites-named';

/** The id of a run's topic, given by that or by its name. */
export function topicAmong({ topics }: KeywordRun, reference: string): number | undefined {
  return (
    topics.find(({ name }) => folded(name) === folded(reference)) ?? topics.find(({ id }) => String(id) === reference)
  )?.id;
}

import { listOf, plural } from '@/lib/analysis/format';
import { engineLabel } from './labels';

/** A day on which the measuring changed, so that the score may move without the assistants having moved. */
export interface Mark {
  date: string;
  kind: 'prompts' | 'model';
  label: string;
}

export interface PromptSpan {
  firstAnswered: string;
  archivedOn: string | null;
}

export interface EngineDay {
  engine: string;
  day: string;
  models: string[];
}

/** What was there from the first day on is no change. */
export function marksOf(prompts: PromptSpan[], engineDays: EngineDay[]): Mark[] {
  const [firstDay] = prompts.map(({ firstAnswered }) => firstAnswered).sort();
  const days = new Set(prompts.flatMap(({ firstAnswered, archivedOn }) => [firstAnswered, archivedOn ?? []].flat()));
  const promptMarks = [...days].flatMap((date): Mark[] => {
    const added = date === firstDay ? 0 : prompts.filter(({ firstAnswered }) => firstAnswered === date).length;
    const archived = prompts.filter(({ archivedOn }) => archivedOn === date).length;
    const parts = [added && `${plural(added, 'prompt')} added`, archived && `${plural(archived, 'prompt')} archived`];
    const label = listOf(parts.filter((part) => part !== 0));
    return label ? [{ date, kind: 'prompts', label }] : [];
  });

  const inOrder = engineDays.toSorted((a, b) => a.day.localeCompare(b.day));
  const modelMarks = [...Map.groupBy(inOrder, ({ engine }) => engine)].flatMap(([engine, own]): Mark[] => {
    const mark = (date: string, what: string): Mark => ({
      date,
      kind: 'model',
      label: `${engineLabel(engine)} ${what}`,
    });
    const known = own.filter(({ models }) => models.length > 0);
    const moves = known.slice(1).flatMap(({ day, models }, index) => {
      const fresh = models.filter((model) => !known[index]!.models.includes(model));
      return fresh.length > 0 ? [mark(day, `moved to ${listOf(fresh)}`)] : [];
    });
    return own[0]!.day === firstDay ? moves : [mark(own[0]!.day, 'added'), ...moves];
  });
  return [...promptMarks, ...modelMarks].sort((a, b) => a.date.localeCompare(b.date));
}

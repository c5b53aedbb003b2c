import { listOf, plural } from '../format';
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

export interface ModelSpan {
  engine: string;
  model: string | null;
  firstAnswered: string;
}

/** What was there from the first day on is no change. */
export function marksOf(prompts: PromptSpan[], models: ModelSpan[]): Mark[] {
  const [firstDay] = prompts.map(({ firstAnswered }) => firstAnswered).sort();
  const days = new Set(prompts.flatMap(({ firstAnswered, archivedOn }) => [firstAnswered, archivedOn ?? []].flat()));
  const promptMarks = [...days].flatMap((date): Mark[] => {
    const added = date === firstDay ? 0 : prompts.filter(({ firstAnswered }) => firstAnswered === date).length;
    const archived = prompts.filter(({ archivedOn }) => archivedOn === date).length;
    const parts = [added && `${plural(added, 'prompt')} added`, archived && `${plural(archived, 'prompt')} archived`];
    const label = listOf(parts.filter((part) => part !== 0));
    return label ? [{ date, kind: 'prompts', label }] : [];
  });

  const inOrder = models.toSorted((a, b) => a.firstAnswered.localeCompare(b.firstAnswered));
  const modelMarks = [...Map.groupBy(inOrder, ({ engine }) => engine)].flatMap(([engine, spans]) =>
    spans.flatMap(({ model, firstAnswered: date }, index): Mark[] => {
      if (index === 0) return date === firstDay ? [] : [{ date, kind: 'model', label: `${engineLabel(engine)} added` }];
      return model ? [{ date, kind: 'model', label: `${engineLabel(engine)} moved to ${model}` }] : [];
    }),
  );
  return [...promptMarks, ...modelMarks].sort((a, b) => a.date.localeCompare(b.date));
}

import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { TextField } from '@/components/ui/field';
import { ErrorNotice } from '@/components/ui/notice';
import { listOf } from '@/lib/analysis/format';
import type { Question } from '@/lib/data/reader/faults';
import { ColumnPicker } from './column-picker';

interface Prompt {
  title: string;
  explanation: string;
  controls?: ReactNode;
  submitLabel?: string;
}

function dateFields(startName: string, endName: string): ReactNode {
  return (
    <div className="grid max-w-md gap-4 sm:grid-cols-2">
      <TextField label="First day" type="date" name={startName} required />
      <TextField label="Last day" type="date" name={endName} required />
    </div>
  );
}

function promptFor(question: Question): Prompt {
  switch (question.type) {
    case 'dates':
      return {
        title: 'Which dates does this cover?',
        explanation: `There are no dates in ${listOf(question.files)}. Enter the period that was selected when you exported, or cancel and drop the whole export with its chart.`,
        controls: dateFields('start', 'end'),
      };
    case 'comparisonDates':
      return {
        title: `Which dates are “${question.label}”?`,
        explanation: `${question.file} compares two periods and gives no dates for this one.`,
        controls: dateFields('compareStart', 'compareEnd'),
      };
    case 'dateOrder':
      return {
        title: `Which date is ${question.example}?`,
        explanation: `Every date in ${question.file} can be read both ways.`,
        controls: (['dmy', 'mdy'] as const).map((order) => (
          <label key={order} className="flex items-center gap-2">
            <input type="radio" name="dateOrder" value={order} required className="accent-accent" />
            {question[order]} <span className="text-muted">({order === 'dmy' ? 'day' : 'month'} first)</span>
          </label>
        )),
      };
    case 'domain':
      return {
        title: 'Is this the right site?',
        explanation: `${question.file} is about ${question.host}, but this site is ${question.siteHost}.`,
        controls: <input type="hidden" name="allowOtherDomain" value="true" />,
        submitLabel: 'Import anyway',
      };
    case 'columns':
      return {
        title: 'Which column is which?',
        explanation: `${question.file} matches no export that Pagetide knows. Choose a meaning for the columns to use.`,
        controls: (
          <>
            <ErrorNotice message={question.problem} />
            <ColumnPicker preview={question.preview} />
          </>
        ),
      };
  }
}

function answersIn(form: FormData, question: Question): Record<string, unknown> {
  if (question.type !== 'columns') return Object.fromEntries(form);
  return { columns: { [question.file]: form.getAll('column').map((field) => field || null) } };
}

interface Props {
  question: Question;
  busy: boolean;
  onAnswer: (answers: Record<string, unknown>) => void;
  onCancel: () => void;
}

export function QuestionForm({ question, busy, onAnswer, onCancel }: Props): ReactNode {
  const { title, explanation, controls, submitLabel = 'Import' } = promptFor(question);
  return (
    <form
      aria-label={title}
      className="grid grid-cols-1 gap-3 rounded-lg border border-accent/40 p-4"
      onSubmit={(event) => {
        event.preventDefault();
        onAnswer(answersIn(new FormData(event.currentTarget), question));
      }}
    >
      <div role="status" className="wrap-anywhere">
        <h3 className="font-semibold">{title}</h3>
        <p className="mt-1 max-w-2xl text-muted">{explanation} Nothing has been stored yet.</p>
      </div>
      {controls}
      <div className="mt-1 flex gap-2">
        <Button type="submit" variant="primary" busy={busy}>
          {submitLabel}
        </Button>
        <Button variant="quiet" disabled={busy} onClick={onCancel}>
          Cancel
        </Button>
      </div>
    </form>
  );
}

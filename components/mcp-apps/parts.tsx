import type { ReactNode } from 'react';
import { DataNotes } from '@/components/report/data-notes';
import { formatPeriod } from '@/lib/analysis/format';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';

export const periodInPrompt = ({ start, end }: Period): string =>
  start === end ? `on ${start}` : `from ${start} to ${end}`;

interface FrameProps {
  title: string;
  period: Period;
  previous?: Period | null;
  notes: Note[];
  actions?: ReactNode;
  children: ReactNode;
}

/** Every view says whose figures it shows and for which days, and carries their caveats. */
export function Frame({ title, period, previous, notes, actions, children }: FrameProps): ReactNode {
  return (
    <main className="grid grid-cols-1 gap-3 py-4">
      <header className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 px-4">
        <div className="min-w-0 flex-1 basis-56">
          <h1 className="text-base font-semibold wrap-anywhere">{title}</h1>
          <p className="text-xs text-muted">
            {formatPeriod(period)}
            {previous && `, against ${formatPeriod(previous)}`}
          </p>
        </div>
        {actions}
      </header>
      {children}
      <div className="px-4 empty:hidden">
        <DataNotes notes={notes} />
      </div>
    </main>
  );
}

interface SwitchProps<Value extends string> {
  label: string;
  choices: [value: Value, label: string][];
  value: Value;
  onChange: (value: Value) => void;
}

export function Switch<Value extends string>({ label, choices, value, onChange }: SwitchProps<Value>): ReactNode {
  return (
    <div role="group" aria-label={label} className="flex rounded-md bg-sunken p-0.5 text-xs">
      {choices.map(([choice, text]) => (
        <button
          key={choice}
          aria-pressed={choice === value}
          onClick={() => onChange(choice)}
          className="rounded px-2.5 py-1 text-muted hover:text-ink aria-pressed:bg-surface aria-pressed:text-ink aria-pressed:shadow-xs"
        >
          {text}
        </button>
      ))}
    </div>
  );
}

import type { ComponentType, ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { Notice } from '@/components/ui/notice';
import { answerOf, followTheme, host, type Arguments } from './host';

export interface ViewProps<Answer> {
  answer: Answer;
  /** What the model called the tool with. */
  args: Arguments;
}

function Loading({ label }: { label: string }): ReactNode {
  return (
    <div role="status" className="grid gap-3 p-4">
      <p className="text-muted">{label}</p>
      {[0, 1, 2, 3].map((row) => (
        <div key={row} className="h-7 rounded bg-sunken motion-safe:animate-pulse" />
      ))}
    </div>
  );
}

/** Connects to the host, and shows the tool's answer once it comes. */
export function startView<Answer>(View: ComponentType<ViewProps<Answer>>, loadingLabel: string): void {
  const root = createRoot(document.getElementById('view')!, {
    onUncaughtError: () => say('bad', 'These figures could not be drawn. The assistant still has them.'),
  });
  function say(tone: 'bad' | 'neutral', message: string): void {
    root.render(
      <div className="p-4">
        <Notice tone={tone}>{message}</Notice>
      </div>,
    );
  }
  let args: Arguments = {};
  let answers = 0;
  root.render(<Loading label={loadingLabel} />);
  host.addEventListener('toolinput', (input) => (args = input.arguments ?? {}));
  host.addEventListener('toolcancelled', () => say('neutral', 'The request was canceled.'));
  host.addEventListener('hostcontextchanged', followTheme);
  host.addEventListener('toolresult', (result) => {
    try {
      root.render(<View key={++answers} answer={answerOf<Answer>(result)} args={args} />);
    } catch (error) {
      say('bad', (error as Error).message);
    }
  });
  host.connect().then(
    () => followTheme(host.getHostContext()),
    () => say('bad', 'This view could not reach the assistant.'),
  );
}

import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { toneClasses, type Tone } from './badge';

const icons = { neutral: Info, accent: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };

export function Notice({
  tone = 'neutral',
  action,
  children,
}: {
  tone?: Tone;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  const Icon = icons[tone];
  return (
    <div
      role={tone === 'bad' ? 'alert' : 'status'}
      className={`flex flex-wrap items-center gap-x-4 gap-y-2 rounded-md px-3 py-2 ${toneClasses[tone]}`}
    >
      <div className="flex min-w-0 flex-1 basis-56 gap-2">
        <Icon className="mt-0.5 size-4 shrink-0" aria-hidden />
        <div className="min-w-0 text-ink wrap-anywhere">{children}</div>
      </div>
      {action && <div className="text-ink">{action}</div>}
    </div>
  );
}

export function ErrorNotice({ message }: { message: string | null | undefined }): ReactNode {
  return message ? <Notice tone="bad">{message}</Notice> : null;
}

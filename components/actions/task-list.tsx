import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatDate } from '@/lib/analysis/format';
import type { ActionView } from '@/lib/traffic/actions/action';

export function TaskList({ action: { title, detail, tasks } }: { action: ActionView }): ReactNode {
  if (tasks.length === 0) return <p className="leading-relaxed text-muted">{detail}</p>;
  const shown = tasks.filter(({ text, seenDoneAt }) => text !== title || seenDoneAt || tasks.length > 1);
  return (
    <ul className={`grid gap-1.5 leading-relaxed text-muted empty:hidden ${shown.length > 1 ? 'list-disc pl-4' : ''}`}>
      {shown.map(({ subject, text, link, seenDoneAt }) => (
        <li key={subject}>
          {text}{' '}
          {link && (
            <a href={link.url} target="_blank" rel="noreferrer" className="link underline">
              {link.label}
            </a>
          )}
          {seenDoneAt && (
            <span className="flex items-center gap-1 font-medium text-good">
              <Check className="size-3.5" aria-hidden /> The watch saw this change on {formatDate(seenDoneAt)}
            </span>
          )}
        </li>
      ))}
    </ul>
  );
}

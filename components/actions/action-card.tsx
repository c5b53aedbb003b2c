'use client';

import { useOptimistic, type ReactNode, type SubmitEvent } from 'react';
import { WriteLink } from '@/components/articles/write-link';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Can } from '@/components/client/viewer';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { controlClass } from '@/components/ui/field';
import { Link } from '@/components/ui/link';
import { ErrorNotice } from '@/components/ui/notice';
import type { ActionStatus, ActionView } from '@/lib/traffic/actions/action';
import { formatDate, plural } from '@/lib/analysis/format';
import { TaskList } from './task-list';

const statusLabels: Record<ActionStatus, string> = {
  todo: 'To do',
  in_progress: 'In progress',
  completed: 'Completed',
  dismissed: 'Dismissed',
};
const priorities = {
  high: ['High priority', 'bad'],
  medium: ['Medium priority', 'warn'],
  low: ['Low priority', 'neutral'],
} as const;
const efforts = { low: 'Low effort', medium: 'Medium effort', high: 'High effort' };

export function ActionCard({
  siteId,
  action,
  team = [],
  isJoined = false,
  children,
}: {
  siteId: string;
  action: ActionView;
  /** Those who can be given it. Empty for a viewer who may not see them. */
  team?: { id: string; name: string }[];
  /** It shares its page's card with others, and so has no frame of its own. */
  isJoined?: boolean;
  children?: ReactNode;
}): ReactNode {
  const { run, busy, error } = useAction();
  const [status, showStatus] = useOptimistic(action.status);
  const [priority, tone] = priorities[action.priority];
  const isOpen = status === 'todo' || status === 'in_progress';
  const keyword = action.kind === 'create' && status === 'todo' && /“(.+)”/.exec(action.title)?.[1];
  const change = (fields: {
    status?: ActionStatus;
    patterns?: string;
    assigneeId?: string | null;
    dueDate?: string | null;
  }): void =>
    run(async () => {
      if (fields.status) showStatus(fields.status);
      await callApi('PUT', `/sites/${siteId}/actions/${action.id}`, fields);
    });
  function measure(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    change({ patterns: String(new FormData(event.currentTarget).get('page')) });
  }
  return (
    <article
      aria-label={action.title}
      className={`grid grid-cols-1 gap-2 p-3 text-[13px] wrap-anywhere ${isJoined ? '' : 'rounded-lg border bg-surface'}`}
    >
      <h3 className={`text-sm font-medium ${status === 'dismissed' ? 'text-muted line-through' : ''}`}>
        {action.title}
      </h3>
      {(isOpen || action.tasks.some(({ seenDoneAt }) => seenDoneAt)) && <TaskList action={action} />}
      {children}
      <div className="flex flex-wrap items-center gap-1.5">
        <Badge tone={tone}>{priority}</Badge>
        {action.tasks.length === 0 && <Badge>{efforts[action.effort]}</Badge>}
        {action.source === 'visibility' && (
          <Badge title="An estimate, from 0 to 1">Impact {action.impact.toFixed(2)}</Badge>
        )}
        {Boolean(action.estimatedClicks) && (
          <Badge tone="good" title="An estimate, from this site’s click-through rates">
            +{plural(action.estimatedClicks!, 'click')} a month
          </Badge>
        )}
      </div>
      {keyword && (
        <WriteLink keyword={keyword} actionId={action.id}>
          Write the article
        </WriteLink>
      )}
      <Can
        otherwise={
          <p className="font-medium">
            {statusLabels[status]}
            {action.dueDate && `, due ${formatDate(action.dueDate)}`}
          </p>
        }
      >
        <div className="flex flex-wrap gap-1.5">
          <select
            aria-label="Status"
            value={status}
            onChange={({ target }) => change({ status: target.value as ActionStatus })}
            className={controlClass}
          >
            {Object.entries(statusLabels).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </select>
          {isOpen && team.length > 0 && (
            <select
              aria-label="Assigned to"
              defaultValue={action.assigneeId ?? ''}
              onChange={({ target }) => change({ assigneeId: target.value || null })}
              className={`max-w-32 truncate ${controlClass}`}
            >
              <option value="">Unassigned</option>
              {team.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </select>
          )}
          {isOpen && (
            <input
              type="date"
              aria-label="Due date"
              defaultValue={action.dueDate ?? ''}
              // Saved on leaving, since a date that is half typed is already a valid one.
              onBlur={({ target }) =>
                target.value !== (action.dueDate ?? '') && change({ dueDate: target.value || null })
              }
              className={controlClass}
            />
          )}
        </div>
      </Can>
      {action.annotationId && (
        <p className="text-muted">
          Its effect is being{' '}
          <Link href={`/sites/${siteId}/changes`} className="link">
            measured
          </Link>
          , and will show in a later briefing.
        </p>
      )}
      {action.status === 'completed' && !action.annotationId && (
        <Can>
          <form onSubmit={measure} className="flex gap-2">
            <input
              name="page"
              required
              aria-label="Address of the page"
              placeholder="Address of the page"
              className={`h-8 min-w-0 flex-1 ${controlClass}`}
            />
            <Button type="submit" busy={busy}>
              Measure it
            </Button>
          </form>
        </Can>
      )}
      <ErrorNotice message={error} />
    </article>
  );
}

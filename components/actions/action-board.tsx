import type { ReactNode } from 'react';
import type { ActionView } from '@/lib/traffic/actions/action';
import { phases } from '@/lib/keywords/pure/plan/types';
import { ActionCard } from './action-card';
import { ActionGuide } from './action-guide';

/** A column for each stretch of the roadmap, and one for actions that have none. */
export function ActionBoard({ siteId, actions }: { siteId: string; actions: ActionView[] }): ReactNode {
  const byPhase = Map.groupBy(actions, ({ phase }) => String(phase ?? 'any'));
  const columns = [...Object.entries(phases), ...(byPhase.has('any') ? [['any', 'Any time'] as const] : [])];
  return (
    <div className="grid grid-cols-1 items-start gap-4 md:grid-cols-3">
      {columns.map(([phase, label]) => {
        const own = byPhase.get(phase) ?? [];
        const counted = own.filter(({ status }) => status !== 'dismissed');
        return (
          <section key={phase} aria-label={label} className="grid grid-cols-1 gap-2 rounded-xl bg-sunken p-2">
            <header className="flex items-baseline justify-between px-2 py-1">
              <h2 className="font-semibold">{label}</h2>
              <span className="text-xs text-muted tabular-nums">
                {counted.length === 0
                  ? 'Nothing to do'
                  : `${counted.filter(({ status }) => status === 'completed').length} of ${counted.length} completed`}
              </span>
            </header>
            {own.map((action) => (
              <ActionCard key={action.id} siteId={siteId} action={action}>
                <ActionGuide action={action} />
              </ActionCard>
            ))}
          </section>
        );
      })}
    </div>
  );
}

import type { ReactNode } from 'react';
import type { ActionView } from '@/lib/traffic/actions/action';
import { phases } from '@/lib/keywords/pure/plan/types';
import { ActionCard } from './action-card';
import { ActionGuide } from './action-guide';

interface Props {
  siteId: string;
  actions: ActionView[];
  team: { id: string; name: string }[];
}

/** Several features may propose work on one page. All of it that is open shares a card. */
function cardsOf(actions: ActionView[]): ActionView[][] {
  const keyOf = ({ id, page, status }: ActionView): string =>
    page && (status === 'todo' || status === 'in_progress') ? page : id;
  return [...Map.groupBy(actions, keyOf).values()];
}

function PageCard({ siteId, actions, team }: Props): ReactNode {
  const isJoined = actions.length > 1;
  const parts = actions.map((action) => (
    <ActionCard key={action.id} siteId={siteId} action={action} team={team} isJoined={isJoined}>
      <ActionGuide action={action} />
    </ActionCard>
  ));
  if (!isJoined) return parts;
  return (
    <div className="divide-y rounded-lg border bg-surface">
      <p className="px-3 py-2 text-xs font-medium text-muted wrap-anywhere">{actions[0]!.patterns[0]}</p>
      {parts}
    </div>
  );
}

/** A column for each stretch of the roadmap, and one for actions that have none. */
export function ActionBoard({ siteId, actions, team }: Props): ReactNode {
  const byPhase = Map.groupBy(cardsOf(actions), (card) => {
    const earliest = Math.min(...card.map(({ phase }) => phase ?? Infinity));
    return earliest === Infinity ? 'any' : String(earliest);
  });
  const columns = [...Object.entries(phases), ...(byPhase.has('any') ? [['any', 'Any time'] as const] : [])];
  return (
    <div className="grid grid-cols-1 items-start gap-4 md:grid-cols-3">
      {columns.map(([phase, label]) => {
        const own = byPhase.get(phase) ?? [];
        const counted = own.flat().filter(({ status }) => status !== 'dismissed');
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
            {own.map((card) => (
              <PageCard key={card[0]!.id} siteId={siteId} actions={card} team={team} />
            ))}
          </section>
        );
      })}
    </div>
  );
}

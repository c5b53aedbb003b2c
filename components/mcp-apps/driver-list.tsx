import { useState, type ReactNode } from 'react';
import { SignedClicks } from '@/components/diagnosis/signed';
import { causeLabels, type Cause } from '@/lib/traffic/pure/diagnosis/causes';
import { AskButton } from './ask-button';
import { quoted } from './host';
import { Switch } from './parts';

const kinds = { clusters: ['Clusters', 'cluster'], pages: ['Pages', 'page'], queries: ['Queries', 'query'] } as const;

type Kind = keyof typeof kinds;

export type Drivers = Record<Kind, { name: string; change: number; parts: Partial<Record<Cause, number>> }[]>;

interface Props {
  drivers: Drivers;
  cause: Cause | undefined;
  promptFor: (subject: string) => string;
}

/** What changed most, or with a cause chosen, that cause's part in each. */
export function DriverList({ drivers, cause, promptFor }: Props): ReactNode {
  const offered = (Object.keys(kinds) as Kind[]).filter((kind) => drivers[kind].length > 0);
  const [kind, setKind] = useState(offered[0]);
  if (!kind) return null;
  const rows = drivers[kind]
    .map(({ name, change, parts }) => ({ name, clicks: cause ? (parts[cause] ?? 0) : change }))
    .filter(({ clicks }) => clicks !== 0)
    .sort((a, b) => Math.abs(b.clicks) - Math.abs(a.clicks));
  return (
    <section aria-label="Largest changes" className="grid grid-cols-1 gap-2 border-t px-4 pt-3 text-[13px]">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <h2 className="font-semibold">
          {cause ? `${causeLabels[cause]}, within the largest changes` : 'Largest changes'}
        </h2>
        <Switch label="Kind" value={kind} onChange={setKind} choices={offered.map((each) => [each, kinds[each][0]])} />
      </div>
      {rows.length === 0 && <p className="text-muted">None of these was moved by it.</p>}
      <ul>
        {rows.map(({ name, clicks }) => (
          <li key={name} className="flex min-h-7 items-center gap-2">
            <span className="min-w-0 flex-1 wrap-anywhere">{name}</span>
            <SignedClicks value={clicks} />
            <AskButton
              compact
              prompt={promptFor(`the ${kinds[kind][1]} ${quoted(name)}`)}
              label={`Ask about ${name}`}
            />
          </li>
        ))}
      </ul>
    </section>
  );
}

'use client';

import { useState, type ComponentProps, type ReactNode } from 'react';
import { useCan } from '@/components/client/viewer';
import { hrefOf, type Address } from '@/components/report/address';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { DASH, formatPercent, formatPosition } from '@/lib/analysis/format';
import { categoryLabels, engineLabel } from '@/lib/visibility/pure/labels';
import type { PromptRow } from '@/lib/visibility/prompts/list-prompts';
import { GenerateActions } from './generate-actions';
import { measures } from './measures';
import { ScoreBar } from './score';

type Props = { prompts: PromptRow[]; address: Address } & Omit<ComponentProps<typeof GenerateActions>, 'promptIds'>;

export function PromptTable({ prompts, address, ...actions }: Props): ReactNode {
  const [ticked, setTicked] = useState<string[]>([]);
  const canWrite = useCan('write');
  const all = prompts.map(({ id }) => id);
  const engines = [...new Set(prompts.flatMap((prompt) => prompt.engines.map(({ engine }) => engine)))].sort();
  const tickBox = (label: string, ids: string[]): ReactNode => (
    <input
      type="checkbox"
      aria-label={label}
      checked={ids.every((id) => ticked.includes(id))}
      onChange={({ target }) =>
        setTicked(target.checked ? [...ticked, ...ids] : ticked.filter((id) => !ids.includes(id)))
      }
      className="block size-4 accent-accent"
    />
  );
  return (
    <>
      <Table label="Prompts">
        <thead>
          <tr>
            {canWrite && <HeadCell className="w-8">{tickBox('Select all prompts', all)}</HeadCell>}
            <HeadCell>Prompt</HeadCell>
            <HeadCell numeric title={measures.visibilityScore.definition}>
              Score
            </HeadCell>
            {engines.map((engine) => (
              <HeadCell key={engine} numeric title="Mentions of answers">
                {engineLabel(engine)}
              </HeadCell>
            ))}
            <HeadCell numeric title={measures.averagePosition.definition}>
              Position
            </HeadCell>
            <HeadCell numeric title={measures.citationRate.definition}>
              Site cited
            </HeadCell>
          </tr>
        </thead>
        <tbody>
          {prompts.map((prompt) => (
            <tr key={prompt.id} className="hover:bg-sunken/50">
              {canWrite && <Cell>{tickBox(`Select “${prompt.content}”`, [prompt.id])}</Cell>}
              <th scope="row" className="min-w-52 px-2.5 py-2 text-left font-normal wrap-anywhere first:pl-4">
                <Link
                  href={hrefOf({ ...address, path: `${address.path}/${prompt.id}` })}
                  className="line-clamp-3 font-medium hover:text-accent hover:underline"
                >
                  {prompt.content}
                </Link>
                <span className="flex flex-wrap items-center gap-x-2 text-xs text-muted">
                  {prompt.topic} · {categoryLabels[prompt.category]}
                  {prompt.namesBrand && <Badge title="Kept out of the visibility score">Names you</Badge>}
                </span>
              </th>
              <Cell numeric>
                <ScoreBar score={prompt.visibilityScore} interval={null} />
              </Cell>
              {engines.map((engine) => {
                const own = prompt.engines.find((row) => row.engine === engine);
                return (
                  <Cell key={engine} numeric className="text-muted">
                    {own?.answers ? `${own.mentions} of ${own.answers}` : DASH}
                  </Cell>
                );
              })}
              <Cell numeric>{formatPosition(prompt.averagePosition)}</Cell>
              <Cell numeric>{formatPercent(prompt.citationRate)}</Cell>
            </tr>
          ))}
        </tbody>
      </Table>
      {canWrite && (
        <div className="border-t px-4 py-3">
          <GenerateActions {...actions} promptIds={all.filter((id) => ticked.includes(id))} />
        </div>
      )}
    </>
  );
}

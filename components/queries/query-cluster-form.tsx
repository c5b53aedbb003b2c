'use client';

import { useState, type ReactNode } from 'react';
import { usePreview } from '@/components/client/use-preview';
import { PreviewFrame, TopRows } from '@/components/clusters/preview-panel';
import { TextArea, TextField } from '@/components/ui/field';
import { RecordForm } from '@/components/ui/record-form';
import { formatPercent, formatPeriod, listOf, plural } from '@/lib/analysis/format';
import type { ClusterDefinition } from '@/lib/analysis/report';
import type { QueryPatternPreview } from '@/lib/traffic/query-clusters/preview-query-patterns';

const UNMATCHED_SHOWN = 3;

const patternHelp = (
  <>
    One a line, in any letter case. <code>tent</code> matches every query with that word, but not “tents” or “content”;{' '}
    <code>*tent*</code> matches those too. <code>how to *</code> matches queries that start so, and <code>[tent]</code>{' '}
    only itself. <code>!</code> leaves queries out and <code>re:</code> starts a regular expression.
  </>
);

const queryCount = (count: number): string => plural(count, 'query', 'queries');

function Matches({ preview }: { preview: QueryPatternPreview }): ReactNode {
  const { period, queries, share, unmatched, overlaps, topQueries } = preview;
  if (!period) return <p className="text-muted">Matching queries will show here once the site has query data.</p>;
  const idle = 'rounded bg-caution/15 px-2 py-1.5 wrap-anywhere';
  return (
    <>
      <p>
        <strong className="font-semibold">{queryCount(queries)}</strong>, {formatPercent(share)} of listed queries’
        clicks <span className="text-muted">in {formatPeriod(period)}</span>
      </p>
      {unmatched.slice(0, UNMATCHED_SHOWN).map((pattern) => (
        <p key={pattern} className={idle}>
          <code>{pattern}</code> {pattern.startsWith('!') ? 'leaves nothing out' : 'matches nothing'}.
        </p>
      ))}
      {unmatched.length > UNMATCHED_SHOWN && (
        <p className={idle}>{plural(unmatched.length - UNMATCHED_SHOWN, 'more pattern')} had no effect.</p>
      )}
      {overlaps.length > 0 && (
        <p className="text-muted">
          Overlaps with {listOf(overlaps.map((other) => `${other.name} (${queryCount(other.queries)})`))}.
        </p>
      )}
      <TopRows rows={topQueries.map(({ query, clicks }) => ({ label: query, traffic: clicks }))} count={queries} />
    </>
  );
}

/** Edits a query cluster, or without one, adds one. */
export function QueryClusterForm({
  siteId,
  cluster,
  onClose,
}: {
  siteId: string;
  cluster?: ClusterDefinition;
  onClose: () => void;
}): ReactNode {
  const [name, setName] = useState(cluster?.name ?? '');
  const [patterns, setPatterns] = useState(cluster?.patterns.join('\n') ?? '');
  const listPath = `/sites/${siteId}/query-clusters`;
  const asked = patterns.trim() ? { patterns, queryClusterId: cluster?.id } : null;
  const { preview, ...state } = usePreview<QueryPatternPreview>(`${listPath}/preview`, asked);
  return (
    <RecordForm noun="query cluster" id={cluster?.id} fields={{ name, patterns }} {...{ listPath, onClose }}>
      <div className="grid gap-4 md:grid-cols-2">
        <div className="grid content-start gap-3">
          <TextField
            label="Name"
            required
            autoFocus
            maxLength={100}
            value={name}
            placeholder="How-to"
            onChange={({ target }) => setName(target.value)}
          />
          <TextArea
            label="Query patterns"
            value={patterns}
            placeholder="how to"
            hint={patternHelp}
            required
            rows={4}
            autoCapitalize="off"
            onChange={({ target }) => setPatterns(target.value)}
          />
        </div>
        <PreviewFrame noun="queries" {...state}>
          {preview && <Matches preview={preview} />}
        </PreviewFrame>
      </div>
    </RecordForm>
  );
}

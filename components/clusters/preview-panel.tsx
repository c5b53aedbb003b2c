import type { ReactNode } from 'react';
import { formatCount, formatPercent, formatPeriod, listOf, plural } from '@/lib/analysis/format';
import type { PatternPreview } from '@/lib/traffic/clusters/preview-patterns';
import type { LivePreview } from './use-pattern-preview';

type OnFix = (pattern: string, fix: string) => void;

/** The busiest of `count` matches. */
export function TopRows({
  rows,
  count,
}: {
  rows: { label: string; traffic: number | null }[];
  count: number;
}): ReactNode {
  const more = count - rows.length;
  return (
    <ul className="grid gap-0.5 text-xs text-muted">
      {rows.map(({ label, traffic }) => (
        <li key={label} className="flex min-w-0 justify-between gap-3">
          <span className="truncate" title={label}>
            {label}
          </span>
          <span className="tabular-nums">{formatCount(traffic)}</span>
        </li>
      ))}
      {more > 0 && <li>and {formatCount(more)} more</li>}
    </ul>
  );
}

function Matches({ preview, onFix }: { preview: PatternPreview; onFix: OnFix }): ReactNode {
  if (!preview.period) return <p className="text-muted">Matching pages will show here once the site has page data.</p>;
  return (
    <>
      <p>
        <strong className="font-semibold">{plural(preview.pages, 'page')}</strong>, {formatPercent(preview.share)} of{' '}
        {preview.metric} <span className="text-muted">in {formatPeriod(preview.period)}</span>
      </p>
      {preview.patterns
        .filter(({ pages }) => pages === 0)
        .map(({ pattern, hint }) => (
          <p key={pattern} className="rounded bg-caution/15 px-2 py-1.5 wrap-anywhere">
            <code>{pattern}</code> {pattern.startsWith('!') ? 'leaves nothing out' : 'matches nothing'}. {hint?.message}{' '}
            {hint?.fix && (
              <button type="button" className="link underline" onClick={() => onFix(pattern, hint.fix!)}>
                Use {hint.fix}
              </button>
            )}
          </p>
        ))}
      {preview.overlaps.length > 0 && (
        <p className="text-muted">
          Overlaps with {listOf(preview.overlaps.map(({ name, pages }) => `${name} (${plural(pages, 'page')})`))}.
        </p>
      )}
      <TopRows rows={preview.topPages} count={preview.pages} />
    </>
  );
}

export function PreviewFrame({
  noun,
  error,
  isStale,
  children,
}: Omit<LivePreview, 'preview'> & { noun: string; children: ReactNode }): ReactNode {
  return (
    <div
      role="status"
      aria-label="Preview"
      aria-busy={isStale}
      className={`grid min-w-0 grid-cols-1 content-start gap-2 rounded-md bg-sunken p-3 text-[13px] transition-opacity ${isStale ? 'opacity-70' : ''}`}
    >
      {error && <p className="text-bad">{error}</p>}
      {children}
      {!children && !error && (
        <p className="text-muted">
          {isStale ? `Looking for matching ${noun}…` : `Matching ${noun} show here as you type.`}
        </p>
      )}
    </div>
  );
}

export function PreviewPanel({ preview, onFix, ...state }: LivePreview & { onFix: OnFix }): ReactNode {
  return (
    <PreviewFrame noun="pages" {...state}>
      {preview && <Matches preview={preview} onFix={onFix} />}
    </PreviewFrame>
  );
}

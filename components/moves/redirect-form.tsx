'use client';

import { useState, type ReactNode } from 'react';
import { usePreview } from '@/components/client/use-preview';
import { Button } from '@/components/ui/button';
import { TextArea, TextField } from '@/components/ui/field';
import { formatCount, plural } from '@/lib/analysis/format';
import type { MovesOutcome } from '@/lib/traffic/moves/plan-redirects';
import { MoveLabel } from './move-label';

interface Props {
  siteId: string;
  busy: boolean;
  onJoin: (redirects: string) => void;
  onCancel: () => void;
}

const MAX_FILE_BYTES = 1_000_000;
const MOVES_SHOWN = 8;

/** Excel saves text as UTF-16, or in a Windows code page. */
async function textOf(file: File): Promise<string> {
  if (file.size > MAX_FILE_BYTES)
    throw new Error(`${file.name} is over 1 MB. Split the list, and join a part at a time.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes.includes(0)) throw new Error(`${file.name} is not a text file. Save a workbook as CSV first.`);
  const text = new TextDecoder().decode(bytes);
  return text.includes('\ufffd') ? new TextDecoder('windows-1252').decode(bytes) : text;
}

function Outcome({ count, moves, skippedCount, skipped }: MovesOutcome): ReactNode {
  const shown = moves.slice(0, MOVES_SHOWN);
  return (
    <>
      <p className="font-semibold">{plural(count, 'page')} to join</p>
      <ul className="grid gap-1 empty:hidden">
        {shown.map((move) => (
          <li key={move.from}>
            <MoveLabel {...move} />
          </li>
        ))}
        {count > shown.length && <li className="text-muted">and {formatCount(count - shown.length)} more</li>}
      </ul>
      {skippedCount > 0 && (
        <details open={skippedCount <= MOVES_SHOWN}>
          <summary className="cursor-pointer font-semibold">{plural(skippedCount, 'line')} left out</summary>
          <ul className="mt-1 grid gap-1.5 text-xs wrap-anywhere">
            {skipped.map(({ line, text, reason }, at) => (
              <li key={at}>
                Line {line}: {reason} <code className="block text-muted">{text}</code>
              </li>
            ))}
            {skippedCount > skipped.length && <li>and {formatCount(skippedCount - skipped.length)} more</li>}
          </ul>
        </details>
      )}
    </>
  );
}

export function RedirectForm({ siteId, busy, onJoin, onCancel }: Props): ReactNode {
  const [redirects, setRedirects] = useState('');
  const [fileProblem, setFileProblem] = useState<string | null>(null);
  const asked = redirects.trim() ? { redirects } : null;
  const { preview, error, isStale } = usePreview<MovesOutcome>(`/sites/${siteId}/moves/preview`, asked, 500);
  const problem = fileProblem ?? error;
  function change(text: string): void {
    setRedirects(text);
    setFileProblem(null);
  }
  return (
    <form
      aria-label="Redirect list"
      className="grid gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        onJoin(redirects);
      }}
    >
      <div className="grid gap-4 md:grid-cols-2">
        <div className="grid content-start gap-3">
          <TextArea
            label="Redirects"
            autoFocus
            rows={6}
            wrap="off"
            spellCheck={false}
            autoCapitalize="off"
            className="font-mono text-[13px]"
            placeholder={'/old-page  /new-page\n/blog/*  /guides/*'}
            hint="An old and a new address on each line. Or a CSV export, an .htaccess or nginx file, _redirects, netlify.toml or vercel.json."
            value={redirects}
            onChange={({ target }) => change(target.value)}
          />
          <TextField
            label="Or choose a file"
            type="file"
            onChange={({ target: { files } }) =>
              files?.[0] && textOf(files[0]).then(change, ({ message }: Error) => setFileProblem(message))
            }
          />
        </div>
        <div
          role="status"
          aria-label="Preview of moves"
          aria-busy={isStale}
          className={`grid min-w-0 grid-cols-1 content-start gap-2 rounded-md bg-sunken p-3 text-[13px] transition-opacity ${isStale ? 'opacity-70' : ''}`}
        >
          {problem && <p className="text-bad wrap-anywhere">{problem}</p>}
          {preview && <Outcome {...preview} />}
          {!preview && !problem && (
            <p className="text-muted">{isStale ? 'Reading the list…' : 'The pages to join show here first.'}</p>
          )}
        </div>
      </div>
      <div className="flex flex-wrap gap-2">
        <Button type="submit" variant="primary" busy={busy} disabled={isStale || !preview?.count}>
          Join {preview?.count ? plural(preview.count, 'page') : 'pages'}
        </Button>
        <Button variant="quiet" disabled={busy} onClick={onCancel}>
          Cancel
        </Button>
      </div>
    </form>
  );
}

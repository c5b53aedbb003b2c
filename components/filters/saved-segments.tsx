import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { useAnswer } from '@/components/client/use-answer';
import { Can } from '@/components/client/viewer';
import { hrefOf, noFilter, type Address, type Query } from '@/components/report/address';
import { Button } from '@/components/ui/button';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { controlClass } from '@/components/ui/field';
import { Link } from '@/components/ui/link';
import { ErrorNotice } from '@/components/ui/notice';
import { filterIn, type Filter } from '@/lib/analysis/filter';
import type { List } from '@/lib/platform/list';
import type { SavedSegment } from '@/lib/traffic/filters/saved-segments';

const queryOf = (filter: Filter): Query =>
  Object.fromEntries(Object.entries(filter).map(([name, value]) => [name, String(value)]));

interface Props {
  siteId: string;
  address: Address;
  onChosen: () => void;
}

/** A chosen segment is spelled out in the address, so that each part of it can be removed. */
export function SavedSegments({ siteId, address, onChosen }: Props): ReactNode {
  const path = `/sites/${siteId}/segments`;
  const [name, setName] = useState('');
  const [changes, setChanges] = useState(0);
  const { answer, error: loadError } = useAnswer<List<SavedSegment>>(path, changes);
  const { run, busy, error } = useAction();
  const change = (call: () => Promise<unknown>): void => run(() => call().then(() => setChanges(changes + 1)));
  const filter = filterIn(address.query);
  const canSave = Object.values(filter).some(Boolean) && !address.query.segment;
  return (
    <div role="group" aria-label="Saved segments" className="grid grid-cols-1 gap-2 p-4 text-[13px]">
      <h2 className="font-medium">Saved segments</h2>
      {!answer && !loadError && <p className="text-muted">Loading…</p>}
      {answer?.data.length === 0 && <p className="text-muted">None yet. A filter that is applied can be saved here.</p>}
      {answer?.data.map((segment) => (
        <div key={segment.id} className="flex min-h-8 flex-wrap items-center gap-2">
          <Link
            href={hrefOf(address, {
              ...noFilter,
              ...queryOf(segment.filter),
              ...(segment.filter.cluster && { page: undefined }),
            })}
            className="link wrap-anywhere"
            onClick={onChosen}
          >
            {segment.name}
          </Link>
          <Can>
            <ConfirmButton
              variant="quiet"
              icon={<Trash2 aria-hidden />}
              confirmLabel="Delete this segment"
              busy={busy}
              onConfirm={() => change(() => callApi('DELETE', `${path}/${segment.id}`))}
            >
              <span className="sr-only">Delete {segment.name}</span>
            </ConfirmButton>
          </Can>
        </div>
      ))}
      {canSave && (
        <Can>
          <form
            className="flex gap-2"
            onSubmit={(event) => {
              event.preventDefault();
              change(() => callApi('POST', path, { name, filter }).then(() => setName('')));
            }}
          >
            <input
              aria-label="Segment name"
              placeholder="Name the applied filter"
              required
              maxLength={100}
              value={name}
              onChange={({ target }) => setName(target.value)}
              className={`w-64 min-w-0 ${controlClass}`}
            />
            <Button type="submit" busy={busy}>
              Save segment
            </Button>
          </form>
        </Can>
      )}
      <ErrorNotice message={error ?? loadError} />
    </div>
  );
}

import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { useAnswer } from '@/components/client/use-answer';
import { Button } from '@/components/ui/button';
import { ErrorNotice } from '@/components/ui/notice';
import { formatCount, formatPeriod } from '@/lib/analysis/format';
import type { KeyEventList } from '@/lib/traffic/live-google/key-events';

interface Props {
  siteId: string;
  onDone: () => void;
}

function Choices({ siteId, onDone, list }: Props & { list: KeyEventList }): ReactNode {
  const { run, busy, error } = useAction();
  const [chosen, setChosen] = useState(list.events.flatMap(({ name, isCounted }) => (isCounted ? name : [])));
  const save = (): void =>
    run(async () => {
      await callApi('PUT', `/sites/${siteId}/key-events`, {
        counted: chosen.length === list.events.length ? [] : chosen,
      });
      onDone();
    });
  return (
    <form
      className="grid gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        save();
      }}
    >
      <fieldset className="grid max-w-md min-w-0">
        <legend className="mb-1 text-[13px] text-muted">Key events recorded in {formatPeriod(list)}</legend>
        {list.events.map(({ name, count }) => (
          <label key={name} className="flex items-center gap-2 py-1.5">
            <input
              type="checkbox"
              className="size-4 shrink-0 accent-accent"
              checked={chosen.includes(name)}
              onChange={({ target }) =>
                setChosen(target.checked ? [...chosen, name] : chosen.filter((other) => other !== name))
              }
            />
            <span className="min-w-0 grow wrap-anywhere">{name}</span>
            <span className="text-muted tabular-nums">{formatCount(count)}</span>
          </label>
        ))}
      </fieldset>
      <p className="text-[13px] text-muted">
        {chosen.length > 0
          ? 'Saving syncs GA4’s history again, newest day first. Revenue and earlier snapshots do not change.'
          : 'Choose at least one.'}
      </p>
      <ErrorNotice message={error} />
      <div className="flex gap-2">
        <Button type="submit" variant="primary" busy={busy} disabled={chosen.length === 0}>
          Save key events
        </Button>
        <Button variant="quiet" onClick={onDone}>
          Cancel
        </Button>
      </div>
    </form>
  );
}

/** Asks GA4 for the site's key events, and lets the user choose among them. */
export function KeyEventForm(props: Props): ReactNode {
  const { answer, error } = useAnswer<KeyEventList>(`/sites/${props.siteId}/key-events`);
  if (answer?.events.length) return <Choices {...props} list={answer} />;
  return (
    <div className="grid justify-items-start gap-3">
      <ErrorNotice message={error} />
      {!error && (
        <p role="status" className="text-muted">
          {answer
            ? 'GA4 has recorded no key events for this site. Mark an event as one in GA4’s Admin, under Events.'
            : 'Asking GA4 for its key events…'}
        </p>
      )}
      <Button variant="quiet" onClick={props.onDone}>
        Close
      </Button>
    </div>
  );
}

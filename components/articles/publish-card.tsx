'use client';

import type { ReactNode, SubmitEvent } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { TextField } from '@/components/ui/field';
import { JobProgress } from '@/components/ui/job-progress';
import { Link } from '@/components/ui/link';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { formatDate } from '@/lib/analysis/format';
import type { ArticleView } from '@/lib/content/articles/get-article';
import type { JobView } from '@/lib/platform/queue/get-job';

interface Props {
  siteId: string;
  article: ArticleView;
  /** The date as typed. */
  date: string | null;
  onDate: (date: string | null) => void;
  hasEdits: boolean;
  job: JobView | null;
}

function outlookOf({ approval, scheduledDate, wordpress, markdown }: ArticleView): string {
  const day =
    scheduledDate && scheduledDate > wordpress!.today ? `on ${formatDate(scheduledDate)}` : 'as soon as it can be';
  if (!markdown) return 'It can go to WordPress once it has a text.';
  if (approval) return `Approved${approval.by ? ` by ${approval.by}` : ''}. It will be published ${day}.`;
  if (wordpress!.autoPublish && scheduledDate)
    return `This site publishes without approval: it will be published ${day}, but not within an hour of an edit.`;
  return 'It stays a draft until someone approves it.';
}

export function PublishCard({ siteId, article, date, onDate, hasEdits, job }: Props): ReactNode {
  const { run, busy, error } = useAction();
  const { wordpress, approval, scheduledDate, version } = article;
  const path = `/sites/${siteId}/articles/${article.id}`;
  const post = (action: string, body?: object): void =>
    run(async () => void (await callApi('POST', `${path}/${action}`, body)));
  const disabled = busy || hasEdits || !article.markdown;
  const isLater = Boolean(wordpress && scheduledDate && scheduledDate > wordpress.today);

  function markPublished(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    post('published', Object.fromEntries(new FormData(event.currentTarget)));
  }

  const overwrite = wordpress?.problem?.code === 'wordpress_changed' && (
    <ConfirmButton
      disabled={disabled}
      confirmLabel="Replace what is there"
      onConfirm={() => post('send', { overwrite: true })}
    >
      Send this text
    </ConfirmButton>
  );
  return (
    <Card title="Publishing">
      <div className="grid grid-cols-1 gap-3">
        <TextField
          label="Publish on"
          type="date"
          value={date ?? ''}
          onChange={({ target }) => onDate(target.value || null)}
        />
        {wordpress ? (
          <>
            <p className="text-[13px] leading-relaxed text-muted wrap-anywhere">
              {hasEdits ? 'Save your changes first.' : outlookOf(article)}{' '}
              {wordpress.editUrl && (
                <a href={wordpress.editUrl} target="_blank" rel="noreferrer" className="link">
                  {wordpress.isCurrent ? 'The draft is in WordPress.' : 'WordPress has an earlier draft.'}
                </a>
              )}
            </p>
            {article.jobId ? (
              <JobProgress job={job} />
            ) : (
              wordpress.problem && (
                <Notice tone="bad" action={overwrite}>
                  {wordpress.problem.message}
                </Notice>
              )
            )}
            <div className="flex flex-wrap gap-2">
              {approval ? (
                <Button disabled={busy} onClick={() => post('withdraw')}>
                  Withdraw approval
                </Button>
              ) : isLater ? (
                <Button variant="primary" disabled={disabled} onClick={() => post('approve', { version })}>
                  Approve for {formatDate(scheduledDate!, { year: false })}
                </Button>
              ) : (
                <ConfirmButton
                  variant="primary"
                  disabled={disabled}
                  busy={busy}
                  confirmLabel="Publish it now"
                  onConfirm={() => post('approve', { version })}
                >
                  Approve and publish
                </ConfirmButton>
              )}
              {(!wordpress.isCurrent || wordpress.problem) && (
                <Button disabled={disabled} onClick={() => post('send')}>
                  {wordpress.problem ? 'Try again' : wordpress.editUrl ? 'Update the draft' : 'Send as a draft'}
                </Button>
              )}
            </div>
          </>
        ) : (
          <p className="text-[13px] leading-relaxed text-muted">
            <Link href={`/sites/${siteId}/content/wordpress`} className="link">
              Connect WordPress
            </Link>{' '}
            to have it published on its date, or copy the text to wherever you publish.
          </p>
        )}
        <ErrorNotice message={error} />
        <details className="border-t pt-3 text-[13px]">
          <summary className="text-muted">Published it some other way?</summary>
          <form onSubmit={markPublished} className="mt-3 grid gap-3">
            <TextField label="Its address" name="url" type="url" required hint="Its clicks are measured from today." />
            <Button type="submit" disabled={busy || hasEdits} className="justify-self-start">
              Mark as published
            </Button>
          </form>
        </details>
      </div>
    </Card>
  );
}

'use client';

import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { callApi, failureOf } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { useJob } from '@/components/client/use-job';
import { usePreview } from '@/components/client/use-preview';
import { SuggestionList } from '@/components/content/suggestion-list';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { JobProgress } from '@/components/ui/job-progress';
import { Link } from '@/components/ui/link';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { formatDate, plural } from '@/lib/analysis/format';
import type { ArticleView } from '@/lib/content/articles/get-article';
import type { ArticleCheck } from '@/lib/content/articles/text/check-article';
import { BriefCard, BriefWarnings } from './brief-card';
import { CalendarLink } from './calendar-link';
import { PublishCard } from './publish-card';
import { SaveBar } from './save-bar';
import { StatusBadge } from './status-badge';
import { TextCard } from './text-card';
import { changeEdits, differing, useEdits, type Fields } from './use-edits';

function Published({
  siteId,
  published,
}: {
  siteId: string;
  published: NonNullable<ArticleView['published']>;
}): ReactNode {
  return (
    <Notice tone="good">
      Published on {formatDate(published.date)} at{' '}
      <a href={published.url} target="_blank" rel="noreferrer" className="link">
        {published.url}
      </a>
      .{' '}
      {published.annotationId && (
        <Link href={`/sites/${siteId}/changes`} className="link">
          See what it brings.
        </Link>
      )}
    </Notice>
  );
}

function DescriptionNotice({ wordpress }: Pick<ArticleView, 'wordpress'>): ReactNode {
  if (!wordpress?.descriptionProblem || !wordpress.editUrl) return null;
  const { code, message } = wordpress.descriptionProblem;
  return (
    <Notice tone={code === 'description_kept' ? 'neutral' : 'warn'}>
      {message}{' '}
      <a href={wordpress.editUrl} target="_blank" rel="noreferrer" className="link">
        Open the post in WordPress.
      </a>
    </Notice>
  );
}

function Checks({ check, removedLinks }: Pick<ArticleView, 'check' | 'removedLinks'>): ReactNode {
  return (
    <Card title="Checks" description="They do not cover facts: read the text before you approve it.">
      <SuggestionList suggestions={check.suggestions} />
      {removedLinks.length > 0 && (
        <p className="mt-3 text-[13px] leading-relaxed text-muted wrap-anywhere">
          {plural(removedLinks.length, 'link')} to no known page {removedLinks.length > 1 ? 'were' : 'was'} taken out of
          Claude’s draft: {removedLinks.join(', ')}
        </p>
      )}
    </Card>
  );
}

export function ArticleEditor({ siteId, loaded }: { siteId: string; loaded: ArticleView }): ReactNode {
  const router = useRouter();
  // A save's answer arrives before the page's data has been reloaded.
  const [saved, setSaved] = useState(loaded);
  const article = saved.version > loaded.version ? saved : loaded;
  const { id, status, published, draftProblem, brief } = article;
  const path = `/sites/${siteId}/articles/${id}`;
  const { run, busy, error } = useAction();
  const { job } = useJob(article.jobId, () => router.refresh());
  const edits = useEdits(article);
  const fields: Fields = { ...article, ...(!published && edits?.changes) };
  const { title, description, markdown } = fields;
  const live = usePreview<ArticleCheck>(
    `${path}/preview`,
    edits && { title: title || undefined, description, markdown },
    500,
  );
  const check = live.preview ?? article.check;

  const change = (changes: Partial<Fields>): void =>
    changeEdits(id, () => ({
      version: edits?.version ?? article.version,
      changes: differing({ ...edits?.changes, ...changes }, article),
    }));

  async function remove(): Promise<string> {
    await callApi('DELETE', path);
    changeEdits(id, () => null);
    return `/sites/${siteId}/content/calendar`;
  }

  const actions = (
    <>
      {status === 'brief' && !markdown && (
        <Button busy={busy} onClick={() => run(async () => void (await callApi('POST', `${path}/draft`)))}>
          Ask Claude for a draft
        </Button>
      )}
      <ConfirmButton variant="quiet" confirmLabel="Delete it from Pagetide" busy={busy} onConfirm={() => run(remove)}>
        Delete
      </ConfirmButton>
    </>
  );
  return (
    <>
      <PageHeader
        title={article.title}
        parent={<CalendarLink siteId={siteId} date={published?.date ?? article.scheduledDate} />}
        description={<StatusBadge status={status} problem={article.wordpress?.problem} />}
        actions={actions}
      />
      <ErrorNotice message={error ?? live.error} />
      {published ? <Published siteId={siteId} published={published} /> : <BriefWarnings warnings={brief.warnings} />}
      <DescriptionNotice wordpress={article.wordpress} />
      {draftProblem?.code === 'claude_not_configured' ? (
        <Notice>{draftProblem.message} You can write it yourself below.</Notice>
      ) : (
        <ErrorNotice message={draftProblem && failureOf(draftProblem)} />
      )}
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-[minmax(0,1fr)_24rem]">
        {status === 'writing' ? (
          <Card title="Writing" description="You can leave this page. The draft will be here, and on the calendar.">
            <JobProgress job={job} />
          </Card>
        ) : (
          <TextCard fields={fields} check={check} onChange={published ? undefined : change} />
        )}
        <div className="grid grid-cols-1 gap-5">
          {status !== 'writing' && !published && (
            <PublishCard
              {...{ siteId, article, job }}
              date={fields.scheduledDate}
              onDate={(scheduledDate) => change({ scheduledDate })}
              hasEdits={edits !== null}
            />
          )}
          {markdown && <Checks check={check} removedLinks={article.removedLinks} />}
          <BriefCard brief={brief} outline={article.outline} />
        </div>
      </div>
      {edits && <SaveBar path={path} article={article} edits={edits} onSaved={setSaved} />}
    </>
  );
}

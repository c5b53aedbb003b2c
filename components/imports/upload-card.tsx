'use client';

import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { useJob } from '@/components/client/use-job';
import { Card } from '@/components/ui/card';
import { JobProgress } from '@/components/ui/job-progress';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { ProgressBar } from '@/components/ui/progress-bar';
import { plural } from '@/lib/analysis/format';
import type { Surface } from '@/lib/analysis/slices';
import type { ImportResult } from '@/lib/data/imports/import-view';
import type { JobTicket } from '@/lib/platform/queue/enqueue-job';
import type { Question } from '@/lib/data/reader/faults';
import { DropZone } from './drop-zone';
import { ExportHelp } from './export-help';
import { QuestionForm } from './question-form';
import { SourcePicker } from './source-picker';
import { uploadFiles } from './upload-files';

interface Props {
  siteId: string;
  /** The job of an upload that was under way, or had a question, when the page was loaded. */
  pendingJobId: string | null;
  /** The imports that stand, so that one that was undone is no longer announced. */
  importIds: string[];
}

export function UploadCard({ siteId, pendingJobId, importIds }: Props): ReactNode {
  const router = useRouter();
  const [jobId, setJobId] = useState(pendingJobId);
  const [upload, setUpload] = useState<{ fraction: number; count: number } | null>(null);
  const [uploadError, setUploadError] = useState<string | null>(null);
  const [source, setSource] = useState<Surface>();
  const { job, isActive, error } = useJob(jobId, () => router.refresh());
  const reply = useAction();
  const { question, importId } = (job?.error?.details ?? {}) as { question?: Question; importId?: string };
  const result = job?.status === 'done' ? (job.result as ImportResult) : null;
  const importPath = `/sites/${siteId}/imports/${importId}`;

  async function send(chosen: Promise<File[]>): Promise<void> {
    try {
      const files = await chosen;
      if (files.length === 0) return;
      const show = (fraction: number): void => setUpload({ fraction, count: files.length });
      setJobId(null);
      setUploadError(null);
      show(0);
      setJobId((await uploadFiles(siteId, files, source, show)).jobId);
      setSource(undefined);
    } catch (failure) {
      setUploadError((failure as Error).message);
    } finally {
      setUpload(null);
    }
  }
  const answer = (answers: unknown): void =>
    reply.run(async () => setJobId((await callApi<JobTicket>('POST', `${importPath}/answers`, answers)).jobId));
  const cancel = (): void => reply.run(() => callApi('DELETE', importPath).finally(() => setJobId(null)));

  return (
    <Card title="Import files" description="Exports from Search Console, GA4 and Bing, keyword lists and crawls.">
      <div className="grid grid-cols-1 gap-3">
        {upload || isActive ? (
          <div className="grid min-h-44 content-center rounded-lg border p-6 wrap-anywhere">
            {upload ? (
              <ProgressBar fraction={upload.fraction} label={`Uploading ${plural(upload.count, 'file')}`} />
            ) : (
              <JobProgress job={job} />
            )}
          </div>
        ) : question ? (
          <QuestionForm key={jobId} question={question} busy={reply.busy} onAnswer={answer} onCancel={cancel} />
        ) : (
          <>
            <DropZone onFiles={(files) => void send(files)} />
            <SourcePicker value={source} onChange={setSource} />
          </>
        )}
        <ErrorNotice message={question ? reply.error : (uploadError ?? error)} />
        {result && importIds.includes(result.id) && (
          <Notice tone={result.unchanged ? 'neutral' : 'good'}>{result.message}</Notice>
        )}
        <ExportHelp />
      </div>
    </Card>
  );
}
